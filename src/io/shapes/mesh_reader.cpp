// Assimp reads the formats. It trusts a file's counts, so those are checked first.
#include "io/shapes/mesh_reader.hpp"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>

#include "io/shapes/mesh_checks.hpp"

namespace brownian {
namespace {

/// Serves the file as it was checked. Of what that names, it opens only a glTF's buffers, in or below its folder.
class MeshFiles final : public Assimp::DefaultIOSystem {
 public:
  MeshFiles(const Path& path, std::string_view bytes)
      : name("mesh" + extensionOf(path)), folder_(path.parent_path()), bytes_(bytes) {}

  bool Exists(const char* file) const override { return file == name || bufferPath(file); }
  Assimp::IOStream* Open(const char* file, const char* mode) override {
    if (file == name)
      return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes_.data()), bytes_.size());
    const std::optional<Path> path = bufferPath(file);
    return path ? DefaultIOSystem::Open(path->string().c_str(), mode) : nullptr;
  }

  std::string name;

 private:
  std::optional<Path> bufferPath(const char* file) const {
    const Path relative = Path(file).lexically_normal();
    std::error_code ignored;
    if (!name.starts_with("mesh.gl") || relative.empty() || relative.has_root_path() || *relative.begin() == ".." ||
        !std::filesystem::is_regular_file(folder_ / relative, ignored))
      return std::nullopt;
    return folder_ / relative;
  }

  Path folder_;
  std::string_view bytes_;
};

class MeshGatherer {
 public:
  MeshGatherer(const InputFile& file, const aiScene& scene) : file_(file), scene_(scene) {
    std::vector<std::pair<const aiNode*, aiMatrix4x4>> waiting{{scene.mRootNode, {}}};
    while (!waiting.empty()) {
      const aiNode& node = *waiting.back().first;
      const aiMatrix4x4 placing = waiting.back().second * node.mTransformation;
      waiting.pop_back();
      for (const uint part : std::span(node.mMeshes, node.mNumMeshes)) add(part, placing);
      for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) waiting.emplace_back(child, placing);
    }
  }

  Mesh mesh;

 private:
  void add(uint index, const aiMatrix4x4& placing) {
    if (index >= scene_.mNumMeshes) file_.refuse("it names a part that it does not have; export it again");
    const aiMesh& part = *scene_.mMeshes[index];
    const auto first = static_cast<uint>(mesh.positions.size());
    for (const aiVector3D& vertex : std::span(part.mVertices, part.mVertices != nullptr ? part.mNumVertices : 0)) {
      const aiVector3D p = placing * vertex;
      if (!std::isfinite(p.x + p.y + p.z)) file_.refuse("one of its coordinates is not a number; export it again");
      mesh.positions.emplace_back(p.x, p.y, p.z);
    }
    for (const aiFace& face : std::span(part.mFaces, part.mFaces != nullptr ? part.mNumFaces : 0)) {
      for (uint corner = 2; corner < face.mNumIndices; ++corner) {
        for (const uint i : {0U, corner - 1, corner}) {
          if (face.mIndices[i] >= mesh.positions.size() - first)
            file_.refuse("a face names a vertex that it does not have; export it again");
          mesh.indices.push_back(first + face.mIndices[i]);
        }
      }
    }
    // Some formats have three vertices for each triangle.
    checkMeshSize(file_, std::max(mesh.indices.size(), mesh.positions.size()) / 3);
  }

  const InputFile& file_;
  const aiScene& scene_;
};

/// Drops the vertices that no triangle has, so that they do not count towards the mesh's size.
void keepCorners(Mesh& mesh) {
  std::vector<vec3> corners;
  corners.reserve(mesh.indices.size());
  for (uint& index : mesh.indices) {
    corners.push_back(mesh.positions[index]);
    index = static_cast<uint>(corners.size() - 1);
  }
  mesh.positions = std::move(corners);
}

}  // namespace

const std::vector<std::string>& meshExtensions() {
  static const std::vector<std::string> extensions{".obj", ".stl", ".ply", ".glb", ".gltf"};
  return extensions;
}

Mesh readMesh(const Path& path, std::optional<UpAxis> up) {
  InputFile file(path);
  const std::string bytes = checkedMeshBytes(file);
  Assimp::Importer importer;
  auto files = std::make_unique<MeshFiles>(path, bytes);
  const std::string name = files->name;
  importer.SetIOHandler(files.release());
  const aiScene* scene = importer.ReadFile(name, 0);
  if (scene == nullptr || scene->mRootNode == nullptr)
    file.refuse(fmt::format("it is not a valid mesh ({}); export it again", inQuotes(importer.GetErrorString())));
  Mesh mesh = MeshGatherer(file, *scene).mesh;
  if (mesh.positions.empty()) file.refuse("it holds no triangles or points; export it again");
  mesh.indices.empty() ? checkMeshSize(file, mesh.positions.size()) : keepCorners(mesh);

  const bool saysZ = extensionOf(path) == ".stl" || bytes.substr(0, 200).find("comment Z up") != std::string::npos;
  if (up.value_or(saysZ ? UpAxis::Z : UpAxis::Y) == UpAxis::Z) {
    for (vec3& p : mesh.positions) p = {p.x, p.z, -p.y};
  }
  return mesh;
}

}  // namespace brownian

// Assimp reads OBJ, STL and PLY. It trusts a file's counts, so those are checked first.
#include "io/shapes/mesh_reader.hpp"

#include <assimp/scene.h>

#include <assimp/Importer.hpp>

#include "io/shapes/gltf_reader.hpp"
#include "io/shapes/mesh_checks.hpp"

namespace brownian {
namespace {

/// In these formats every part stands once, and where it is.
Mesh readWithAssimp(const InputFile& file, const std::string& bytes) {
  Assimp::Importer importer;
  const aiScene* scene = importer.ReadFileFromMemory(bytes.data(), bytes.size(), 0, &extensionOf(file.path())[1]);
  if (scene == nullptr)
    file.refuse(fmt::format("it is not a valid mesh ({}); export it again", inQuotes(importer.GetErrorString())));
  Mesh mesh;
  for (const aiMesh* read : std::span(scene->mMeshes, scene->mNumMeshes)) {
    Mesh part;
    for (const aiVector3D& p : std::span(read->mVertices, read->mVertices != nullptr ? read->mNumVertices : 0))
      part.positions.emplace_back(p.x, p.y, p.z);
    for (const aiFace& face : std::span(read->mFaces, read->mFaces != nullptr ? read->mNumFaces : 0)) {
      for (uint corner = 2; corner < face.mNumIndices; ++corner)
        part.indices.insert(part.indices.end(), {face.mIndices[0], face.mIndices[corner - 1], face.mIndices[corner]});
    }
    addChecked(file, part, mesh);
  }
  return mesh;
}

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
  std::string bytes = checkedMeshBytes(file);
  const bool saysZ = extensionOf(path) == ".stl" || bytes.substr(0, 200).find("comment Z up") != std::string::npos;
  Mesh mesh = extensionOf(path).starts_with(".gl") ? readGltf(file, std::move(bytes)) : readWithAssimp(file, bytes);
  if (mesh.positions.empty()) file.refuse("it holds no triangles or points; export it again");
  mesh.indices.empty() ? checkMeshSize(file, mesh.positions.size()) : keepCorners(mesh);

  if (up.value_or(saysZ ? UpAxis::Z : UpAxis::Y) == UpAxis::Z) {
    for (vec3& p : mesh.positions) p = {p.x, p.z, -p.y};
  }
  return mesh;
}

}  // namespace brownian

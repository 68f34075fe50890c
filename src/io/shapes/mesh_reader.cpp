// Assimp reads OBJ, STL and PLY. It trusts a file's counts, so those are checked first.
#include "io/shapes/mesh_reader.hpp"

#include <assimp/scene.h>

#include <assimp/Importer.hpp>

#include "io/formats/point_list.hpp"
#include "io/shapes/gltf_reader.hpp"
#include "io/shapes/mesh_checks.hpp"
#include "io/shapes/polygons.hpp"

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
    for (const aiFace& face : std::span(read->mFaces, read->mFaces != nullptr ? read->mNumFaces : 0))
      addPolygon(file, {face.mIndices, face.mNumIndices}, part);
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

struct FileMesh {
  Mesh mesh;
  UpAxis customaryUp = UpAxis::Y;
};

/// Scanners and surveyors have Z up, but points that all have one Z are a drawing.
FileMesh readCloud(const Path& path, LocalOrigin& origin) {
  TextLines lines(path, kMostMeshMegabytes);
  const PointList list = readPointList(lines, ExtraColumns::Ignore);
  if (list.inDegrees) lines.file().refuse("its points are in degrees; project them to metres first");
  Mesh cloud;
  for (const dvec3 p : list.points) cloud.positions.push_back(origin.local(p * dvec3(1, 1, list.depths ? -1 : 1)));
  FileMesh read;
  addChecked(lines.file(), cloud, read.mesh);
  if (std::ranges::any_of(list.points, [&](dvec3 p) { return p.z != list.points[0].z; })) read.customaryUp = UpAxis::Z;
  return read;
}

FileMesh readFrom(const Path& path, LocalOrigin& origin) {
  const std::string extension = extensionOf(path);
  if (isOneOf(extension, ".xyz .pts .csv .txt")) return readCloud(path, origin);
  InputFile file(path);
  std::string bytes = checkedMeshBytes(file, origin);
  const bool saysZ = extension == ".stl" || bytes.substr(0, 200).find("comment Z up") != std::string::npos;
  return {extension.starts_with(".gl") ? readGltf(file, std::move(bytes), origin) : readWithAssimp(file, bytes),
          saysZ ? UpAxis::Z : UpAxis::Y};
}

}  // namespace

const std::vector<std::string>& meshExtensions() {
  static const std::vector<std::string> extensions{".obj", ".stl", ".ply", ".glb", ".gltf",
                                                   ".xyz", ".pts", ".csv", ".txt"};
  return extensions;
}

bool isMeshFile(const Path& path) { return std::ranges::count(meshExtensions(), extensionOf(path)) > 0; }

LocalMesh readMesh(const Path& path, std::optional<UpAxis> up) {
  LocalOrigin origin;
  FileMesh read = readFrom(path, origin);
  if (origin.moveIfFar()) read = readFrom(path, origin);
  const InputFile file(path);
  LocalMesh local{std::move(read.mesh), origin.origin()};
  Mesh& mesh = local.mesh;
  if (mesh.positions.empty()) file.refuse("it holds no triangles or points; export it again");
  mesh.indices.empty() ? checkMeshSize(file, mesh.positions.size()) : keepCorners(mesh);

  if (up.value_or(read.customaryUp) == UpAxis::Z) {
    for (vec3& p : mesh.positions) p = {p.x, p.z, -p.y};
    local.origin = {local.origin.x, local.origin.z, -local.origin.y};
  }
  return local;
}

}  // namespace brownian

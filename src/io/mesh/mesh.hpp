// Meshes are Y up and counter-clockwise from outside. A height field's X is east and its Z south, in metres.
#pragma once

#include "core/palette.hpp"
#include "core/result.hpp"
#include "io/files.hpp"

namespace brownian {

struct Mesh {
  std::vector<vec3> positions;
  std::vector<vec3> normals;  ///< this and the next two are each empty or one per position
  std::vector<vec2> uvs;      ///< (0, 0) is the north-west corner
  std::vector<vec3> colours;  ///< sRGB
  std::vector<uint> indices;  ///< triangles; empty for a cloud of points
};

struct FieldMesh {
  Mesh mesh;
  std::vector<uint> rim;  ///< every border vertex, counter-clockwise from above
  double error = 0;       ///< the largest vertical distance from a sample to the mesh, in metres
};

/// With `maxError` above 0, as few triangles as keep every sample within that many metres. The border keeps all its
/// vertices, so tiles meet.
FieldMesh meshOfField(FieldSource& source, double maxError, const Progress& progress);

/// Closed by walls and a base, Z up, and scaled to `width` millimetres along its longer side.
Mesh solidOf(const FieldMesh& surface, double width);

/// A tube from each particle to its parent, as thick as what it carries.
Mesh tubesOf(const ParticleSet& set, const std::vector<vec3>& colours);

void writeObj(OutputFile& file, const Mesh& mesh, const Progress& progress);
void writeStl(OutputFile& file, const Mesh& mesh, const Progress& progress);
void writeGlb(OutputFile& file, const Mesh& mesh);

}  // namespace brownian

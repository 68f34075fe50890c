// Surface nets (Gibson, 1998): a vertex in each cube that the surface passes through, and a quad across each edge that
// it cuts.
#include "io/print/skin.hpp"

#include "analysis/disjoint_sets.hpp"

namespace brownian {
namespace {

/// The mean of the crossings on the cube's edges.
vec3 vertexIn(const Solid& solid, int cube, uint corners) {
  vec4 sum(0);
  for (int from = 0; from < 8; ++from) {
    for (const int to : {from | 1, from | 2, from | 4}) {
      if (((corners >> from ^ corners >> to) & 1) == 0) continue;
      const ivec3 a = Solid::corner(from), b = Solid::corner(to);
      sum += vec4(
          glm::mix(vec3(a), vec3(b), solid.crossing(cube + solid.depths.indexOf(a), cube + solid.depths.indexOf(b))),
          1);
    }
  }
  return vec3(sum) / sum.w;
}

/// Split along its shorter diagonal.
void addQuad(Mesh& mesh, std::array<uint, 4> quad) {
  const auto diagonal = [&](int from) {
    return glm::distance(mesh.positions[quad[from]], mesh.positions[quad[from + 2]]);
  };
  if (diagonal(1) < diagonal(0)) std::rotate(quad.begin(), quad.begin() + 1, quad.end());
  mesh.indices.insert(mesh.indices.end(), {quad[0], quad[1], quad[2], quad[0], quad[2], quad[3]});
}

/// The first vertex is in the lowest layer, so it is on the outside.
void keepOutside(Mesh& mesh) {
  std::vector<uint>& indices = mesh.indices;
  DisjointSets shells(mesh.positions.size());
  for (std::size_t i = 0; i < indices.size(); ++i)
    shells.join(static_cast<int>(indices[i]), static_cast<int>(indices[i - i % 3]));
  std::erase_if(indices, [&](uint vertex) { return shells.leaderOf(static_cast<int>(vertex)) != 0; });
  std::vector<uint> renumbered(mesh.positions.size());
  uint kept = 0;
  for (int i = 0; i < std::ssize(renumbered); ++i) {
    if (shells.leaderOf(i) == 0) mesh.positions[renumbered[i] = kept++] = mesh.positions[i];
  }
  mesh.positions.resize(kept);
  for (uint& vertex : indices) vertex = renumbered[vertex];
}

}  // namespace

Mesh skinOf(const Solid& solid, const Progress& progress) {
  const ivec3 size = solid.depths.size;
  const ivec3 strides(1, size.x, size.x * size.y);
  Mesh mesh;
  std::vector<uint> recent(std::size_t{2} * strides.z);  // the vertices of the cubes in the last two layers
  const auto vertexOf = [&](int cube) -> uint& { return recent[cube % recent.size()]; };
  for (int z = 0; z < size.z - 1; ++z) {
    progress("Making the surface", 1.0 * z / size.z);
    forEach({{0, 0}, ivec2(size) - 1}, [&](ivec2 p) {
      const int cube = solid.depths.indexOf({p, z});
      const uint corners = solid.cornersAt(cube);
      if (corners == 0 || corners == 255) return;
      vertexOf(cube) = static_cast<uint>(mesh.positions.size());
      mesh.positions.push_back((vec3(p, z) + vertexIn(solid, cube, corners)) * static_cast<float>(solid.spacing));
      for (int axis = 0; axis < 3; ++axis) {
        if (((corners ^ corners >> (1 << axis)) & 1) == 0) continue;
        int first = strides[(axis + 1) % 3], second = strides[(axis + 2) % 3];
        if ((corners & 1) == 0) std::swap(first, second);
        addQuad(mesh,
                {vertexOf(cube), vertexOf(cube - first), vertexOf(cube - first - second), vertexOf(cube - second)});
      }
    });
  }
  keepOutside(mesh);
  return mesh;
}

}  // namespace brownian

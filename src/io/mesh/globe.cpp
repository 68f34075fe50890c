#include "io/mesh/globe.hpp"

#include "core/math/portable_math.hpp"
#include "io/field_views.hpp"

namespace brownian {

Mesh meshOfGlobe(FieldSource& map, double heightScale) {
  const FieldLayout& layout = map.layout();
  const ivec2 size = layout.size;
  checkFieldMesh(size, 0);
  const Grid<float> samples = readWindow(map, {{0, 0}, size});
  const auto isPole = [&](int row) { return row == 0 || row == size.y - 1; };
  const Grid<dvec3> points = tabulate(size, [&](ivec2 p) {
    if (isPole(p.y)) p.x = 0;
    const dvec2 down = portable::unitVector(0.5 * p.y / (size.y - 1)),
                around = portable::unitVector(1.0 * p.x / size.x - 0.5);
    const double height = heightScale * std::max(samples[p] * layout.metresPerSample(), 0.0),
                 level = isPole(p.y) ? 0 : down.y;
    return (layout.globeRadius + height) * dvec3(level * around.y, down.x, level * around.x);
  });
  const auto pointAt = [&](ivec2 p) { return points[{wrapIndex(p.x, size.x), p.y}]; };

  // The first column comes again after the last, with its other texture coordinate.
  Mesh mesh;
  const Rect vertices{{0, 0}, size + ivec2(1, 0)};
  forEach(vertices, [&](ivec2 p) {
    const auto along = [&](ivec2 step) { return pointAt(p + step) - pointAt(p - step); };
    mesh.positions.emplace_back(pointAt(p));
    mesh.normals.emplace_back(glm::normalize(isPole(p.y) ? pointAt(p) : glm::cross(along({0, 1}), along({1, 0}))));
    mesh.uvs.push_back(vec2(p) / vec2(vertices.size() - 1));
  });
  forEach(vertices.grown(0, -1), [&](ivec2 p) {
    const auto above = static_cast<uint>(p.y * vertices.size().x + p.x), below = above + vertices.size().x;
    if (!isPole(p.y)) mesh.indices.insert(mesh.indices.end(), {above, below, above + 1});
    if (!isPole(p.y + 1)) mesh.indices.insert(mesh.indices.end(), {above + 1, below, below + 1});
  });
  return mesh;
}

}  // namespace brownian

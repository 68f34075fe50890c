#include "io/shapes/polygons.hpp"

#include <algorithm>

namespace brownian {
namespace {

struct Corner {
  dvec2 at;
  uint index;
};

/// Twice the triangle's area; negative if it runs clockwise.
double signedArea(dvec2 a, dvec2 b, dvec2 c) { return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x); }

/// Projected along the axis nearest to its normal, so that it runs counter-clockwise.
std::vector<Corner> projected(std::span<const uint> corners, const Mesh& mesh) {
  const auto at = [&](std::size_t i) { return dvec3(mesh.positions[corners[i]]) - dvec3(mesh.positions[corners[0]]); };
  dvec3 normal(0);
  for (std::size_t i = 2; i < corners.size(); ++i) normal += glm::cross(at(i - 1), at(i));
  const dvec3 size = glm::abs(normal);
  const int axis = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
  std::vector<Corner> ring(corners.size());
  for (std::size_t i = 0; i < ring.size(); ++i)
    ring[i] = {{at(i)[(axis + 1) % 3], at(i)[(axis + 2) % 3] * (normal[axis] < 0 ? -1 : 1)}, corners[i]};
  return ring;
}

/// Whether the triangles that run backwards are too slight to show, as those of corners in a line are.
bool isCoveredByFan(const std::vector<Corner>& ring) {
  double forwards = 0, backwards = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const double area = signedArea(ring[0].at, ring[i - 1].at, ring[i].at);
    (area < 0 ? backwards : forwards) += std::abs(area);
  }
  return backwards <= 1e-5 * forwards;
}

/// Corners that repeat the triangle's own do not block it; a polygon with a bridged hole has such.
bool isEar(const std::vector<Corner>& ring, dvec2 a, dvec2 b, dvec2 c) {
  const double area = signedArea(a, b, c);
  return area == 0 || (area > 0 && std::ranges::none_of(ring, [&](const Corner& other) {
                         const dvec2 p = other.at;
                         return signedArea(a, b, p) >= 0 && signedArea(b, c, p) >= 0 && signedArea(c, a, p) >= 0 &&
                                p != a && p != b && p != c;
                       }));
}

/// Leaves one triangle in the ring, or more if the polygon crosses itself.
void clipEars(std::vector<Corner>& ring, Mesh& mesh) {
  for (std::size_t at = 0, failures = 0; ring.size() > 3 && failures < ring.size(); at = (at + 1) % ring.size()) {
    const Corner before = ring[(at + ring.size() - 1) % ring.size()], after = ring[(at + 1) % ring.size()];
    ++failures;
    if (!isEar(ring, before.at, ring[at].at, after.at)) continue;
    mesh.indices.insert(mesh.indices.end(), {before.index, ring[at].index, after.index});
    ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(at));
    failures = 0;
  }
}

}  // namespace

void addPolygon(const InputFile& file, std::span<const uint> corners, Mesh& mesh) {
  constexpr std::size_t kMostConcaveCorners = 10000;
  if (std::ranges::any_of(corners, [&](uint index) { return index >= mesh.positions.size(); }))
    file.refuse("a face names a vertex that it does not have; export it again");
  if (corners.size() == 3) mesh.indices.insert(mesh.indices.end(), corners.begin(), corners.end());
  if (corners.size() <= 3) return;
  std::vector<Corner> ring = projected(corners, mesh);
  if (!isCoveredByFan(ring)) {
    if (ring.size() > kMostConcaveCorners)
      file.refuse(
          fmt::format("it has a concave face with over {} corners; export it as triangles", kMostConcaveCorners));
    clipEars(ring, mesh);
  }
  for (std::size_t i = 2; i < ring.size(); ++i)
    mesh.indices.insert(mesh.indices.end(), {ring[0].index, ring[i - 1].index, ring[i].index});
}

}  // namespace brownian

#include "render/landscape/tiles/patches.hpp"

#include <array>

#include "core/invariant.hpp"

namespace brownian {
namespace {

bool inFrustum(const PatchQuery& query, dvec2 low, dvec2 high) {
  const glm::mat4 rows = glm::transpose(query.toClip);
  const vec3 least(low.x, query.heightRange.x, low.y);
  const vec3 most(high.x, query.heightRange.y, high.y);
  return std::ranges::all_of(
      std::array{rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1], rows[3]}, [&](vec4 plane) {
        return glm::dot(plane, vec4(glm::mix(least, most, glm::greaterThan(vec3(plane), vec3(0))), 1)) >= 0;
      });
}

void visit(const PatchQuery& query, ivec2 corner, int level, std::vector<std::pair<double, ivec3>>& chosen) {
  const int side = query.quads << level;
  if (query.bounds && Rect::at(corner, ivec2(side)).within(query.bounds->grown(4 << level, 4 << level)).empty()) return;
  const dvec2 low = dvec2(corner) - query.camera;
  const dvec2 high = low + static_cast<double>(side);
  const double across = glm::length(glm::max(glm::max(low, -high), 0.0));
  if (across > query.viewDistance || !inFrustum(query, low, high)) return;
  // The twin of geometryLevel() in draw/landscape/patch.glsl.
  const double needed = std::max(std::log2(std::hypot(across, query.altitude) / query.radius) + 1, query.finest);
  if (level == 0 || needed >= level) {
    chosen.emplace_back(across, ivec3(corner, level));
    return;
  }
  forEach({{0, 0}, {2, 2}}, [&](ivec2 child) { visit(query, corner + child * (side / 2), level - 1, chosen); });
}

}  // namespace

std::vector<ivec3> choosePatches(const PatchQuery& query) {
  constexpr double kWidestPatch = 0.18;  // of the radius; wider neighbours could differ by two levels
  INVARIANT(query.quads <= kWidestPatch * query.radius);
  const double side = query.quads << query.topLevel;
  std::vector<std::pair<double, ivec3>> chosen;
  forEach(
      {glm::floor((query.camera - query.viewDistance) / side), glm::ceil((query.camera + query.viewDistance) / side)},
      [&](ivec2 root) { visit(query, root * static_cast<int>(side), query.topLevel, chosen); });
  std::ranges::sort(chosen, {}, [](const auto& patch) { return patch.first; });
  std::vector<ivec3> patches(chosen.size());
  std::ranges::transform(chosen, patches.begin(), [](const auto& patch) { return patch.second; });
  return patches;
}

std::vector<std::uint16_t> patchIndices(int quads) {
  std::vector<std::uint16_t> indices;
  const int row = quads + 1;
  INVARIANT(row * row <= 65536);
  forEach({{0, 0}, ivec2(quads)}, [&](ivec2 p) {
    for (const int offset : {0, row, row + 1, 0, row + 1, 1})
      indices.push_back(static_cast<std::uint16_t>(p.y * row + p.x + offset));
  });
  return indices;
}

}  // namespace brownian

#include "render/landscape/tiles/patches.hpp"

#include "core/invariant.hpp"

namespace brownian {
namespace {

using Chosen = std::vector<std::pair<double, ivec3>>;

/// How far the camera is from a square, across the ground; empty if the square is not in view.
std::optional<double> distanceTo(const PatchQuery& query, dvec2 corner, double side) {
  const dvec2 low = corner - query.camera;
  const dvec2 high = low + side;
  const double across = distanceToBox(low, high);
  if (across > query.viewDistance) return std::nullopt;
  const bool seen =
      query.sees ? query.sees(corner, side)
                 : query.frustum.touches({low.x, query.heightRange.x, low.y}, {high.x, query.heightRange.y, high.y});
  return seen ? std::optional(across) : std::nullopt;
}

// These must agree with geometryLevel() in draw/landscape/ground/patch.glsl.
double plainLevel(const PatchQuery& query, double across) {
  return std::max(std::log2(std::hypot(across, query.altitude) / query.radius) + 1, query.finest);
}
double fineLevel(const PatchQuery& query, double across) {
  return std::max(std::log2(std::hypot(across, query.clearance) * kFineCoarseness / query.radius) + 1, query.finest);
}

void visitFine(const PatchQuery& query, ivec2 corner, int level, Chosen& chosen) {
  const int side = query.quads / kFineCoarseness * (kFineUnit >> -level);
  const std::optional<double> across = distanceTo(query, dvec2(corner) / double{kFineUnit}, 1.0 * side / kFineUnit);
  if (!across) return;
  if (fineLevel(query, *across) >= level) {
    chosen.emplace_back(*across, ivec3(corner, level));
    return;
  }
  forEach({{0, 0}, {2, 2}}, [&](ivec2 child) { visitFine(query, corner + child * (side / 2), level - 1, chosen); });
}

void visit(const PatchQuery& query, ivec2 corner, int level, Chosen& plain, Chosen& fine) {
  const int side = query.quads << level;
  if (query.bounds && Rect::at(corner, ivec2(side)).within(query.bounds->grown(4 << level, 4 << level)).empty()) return;
  const std::optional<double> across = distanceTo(query, corner, side);
  if (!across) return;
  if (level == 0 && fineLevel(query, *across) < 0) {
    forEach({{0, 0}, ivec2(kFineCoarseness)},
            [&](ivec2 part) { visitFine(query, (corner + part * side / kFineCoarseness) * kFineUnit, 0, fine); });
  } else if (level == 0 || plainLevel(query, *across) >= level) {
    plain.emplace_back(*across, ivec3(corner, level));
  } else {
    forEach({{0, 0}, {2, 2}}, [&](ivec2 child) { visit(query, corner + child * (side / 2), level - 1, plain, fine); });
  }
}

std::vector<ivec3> nearestFirst(Chosen& chosen) {
  std::ranges::sort(chosen, {}, [](const auto& patch) { return patch.first; });
  std::vector<ivec3> patches(chosen.size());
  std::ranges::transform(chosen, patches.begin(), [](const auto& patch) { return patch.second; });
  return patches;
}

}  // namespace

Patches choosePatches(const PatchQuery& query) {
  constexpr double kWidestPatch = 0.18;  // of the radius; wider neighbours could differ by two levels
  INVARIANT(query.quads <= kWidestPatch * query.radius);
  const double side = query.quads << query.topLevel;
  Chosen plain;
  Chosen fine;
  forEach(
      {glm::floor((query.camera - query.viewDistance) / side), glm::ceil((query.camera + query.viewDistance) / side)},
      [&](ivec2 root) { visit(query, root * static_cast<int>(side), query.topLevel, plain, fine); });
  return {nearestFirst(plain), nearestFirst(fine)};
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

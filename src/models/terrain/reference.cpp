// Diamond-square on the endless lattice. Each level doubles the resolution of its parent: first the centre of every
// cell, then the midpoint of every edge, becomes an interpolation of its neighbours plus a random displacement.
#include "models/terrain/plan.hpp"

namespace brownian::terrain {
namespace {

/// A window of one level.
struct Window {
  explicit Window(const Rect& rect) : low(rect.low), heights(rect.size()) {}
  Window(ivec2 corner, Grid<int> all) : low(corner), heights(std::move(all)) {}
  int& operator[](ivec2 p) { return heights[p - low]; }
  ivec2 low;
  Grid<int> heights;
};

ivec2 wrapPoint(ivec2 p, ivec2 period) { return {wrapIndex(p.x, period.x), wrapIndex(p.y, period.y)}; }

/// Sets the point p, whose nearest neighbours are p +- u and p +- v, where v is u turned by a right angle.
KERNEL void setPoint(Window& h, const TerrainLevel& level, ivec2 p, ivec2 u, uvec2 key, int amplitude) {
  const ivec2 v(-u.y, u.x);
  const auto ring = [&](int a, int b) {
    return h[p + a * u + b * v] + h[p - b * u + a * v] + h[p - a * u - b * v] + h[p + b * u - a * v];
  };
  const int mean =
      level.cubic != 0 ? cubicMean(ring(1, 0), ring(2, 1) + ring(1, 2), ring(3, 0)) : linearMean(ring(1, 0));
  const uvec2 cell = wrapPoint(p >> 1, level.parentPeriod);
  amplitude = slopedAmplitude(amplitude, level.slopeGain, h[p + u], h[p - u], h[p + v], h[p - v]);
  h[p] = mean + displacement(draw(itemKey(key, cell.y), cell.x), amplitude);
}

Window finishLevel(Window& subdivided, const TerrainLevel& level, const Rect& window) {
  const auto subdividedAt = [&](int x, int y) { return subdivided[{x, y}]; };
  Window finished(window);
  forEach(window, [&](ivec2 p) {
    const auto near = [&](int dx, int dy) { return SQUEEZED(subdividedAt, p + ivec2(dx, dy), level.period); };
    const ivec2 at = wrapPoint(p, level.period);
    finished[p] = level.sculpted == 0 ? near(0, 0) : sculpt(level, {AROUND(near)}, at.x, at.y);
  });
  return finished;
}

/// The result holds at least `window`.
Window subdivide(const TerrainLevel level, const Rect& window, Window parent) {
  const Footprint needs(level, window);
  Window h({2 * needs.parent.low, 2 * needs.parent.high});
  forEach(needs.parent, [&](ivec2 cell) { h[2 * cell] = parent[cell]; });
  forEach(needs.centres, [&](ivec2 cell) {
    setPoint(h, level, 2 * cell + 1, {1, 1}, level.centreKey, level.centreAmplitude);
  });
  forEach(needs.cells, [&](ivec2 cell) {
    setPoint(h, level, 2 * cell + ivec2(1, 0), {1, 0}, level.acrossKey, level.edgeAmplitude);
    setPoint(h, level, 2 * cell + ivec2(0, 1), {1, 0}, level.downKey, level.edgeAmplitude);
  });
  if (needsFinish(level)) return finishLevel(h, level, window);
  return h;
}

Window makeLevel(const Plan& plan, int index, const Rect& window, const continents::Outputs& water) {
  Window made = index >= plan.top()
                    ? Window(window.low, plan.lattice(index, window))
                    : subdivide(plan.levels[index], window,
                                makeLevel(plan, index + 1, Footprint(plan.levels[index], window).parent, {}));
  if (plan.hasRivers(index))
    cutPlainly(*plan.world, -plan.stageOf(index), window, made.heights.view().from(window.low - made.low), water);
  return made;
}

}  // namespace

void readReference(const Plan& plan, int level, const Rect& window, GridView<float> samples,
                   const continents::Outputs& water) {
  Window heights = makeLevel(plan, level, window, water);
  forEach(window, [&](ivec2 p) { *samples.from(p - window.low).first = static_cast<float>(heights[p]); });
}

}  // namespace brownian::terrain

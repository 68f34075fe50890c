#include "models/sketch/surface.hpp"

#include "models/pipeline/flood.hpp"

namespace brownian::sketch {

Surface::Surface(float side, int cells)
    : cell(side / static_cast<float>(cells)),
      heights(ivec2(cells + 1 + 2 * kApron)),
      toStream(heights),
      polish(heights),
      areas(heights),
      sediment(heights),
      ice(heights),
      lakeLevel(heights) {
  std::ranges::fill(toStream.all(), side);
  std::ranges::fill(lakeLevel.all(), kNoLake);
}

float Surface::heightAt(vec2 place) const {
  const vec2 at = cellsAt(place), corner = glm::floor(at);
  return static_cast<float>(splineAt(dvec2(at - corner), [&](ivec2 p) { return heights.clamped(ivec2(corner) + p); }));
}

float Surface::lakeAround(ivec2 p) const {
  float level = kNoLake;
  forEach(Rect{p, p}.grown(1, 2).within(rect()), [&](ivec2 q) { level = std::max(level, lakeLevel[q]); });
  return level;
}

float Surface::slopeAt(ivec2 p) const {
  const auto across = [&](ivec2 step) { return heights.clamped(p + step) - heights.clamped(p - step); };
  return glm::length(vec2(across({1, 0}), across({0, 1}))) / (2 * cell);
}

Grid<float> Surface::spillLevels() const {
  return floodLevels(heights, tabulateInRows(rect().size(), [&](ivec2 p) -> std::uint8_t {
                       return heights[p] < 0 || lakeLevel[p] != kNoLake ? 1 : 0;
                     }));
}

std::vector<float> Surface::heightsWithin(const Polyline& outline, const std::function<bool(ivec2)>& counts) const {
  std::vector<float> found;
  fillOutline(outline, dvec2(cell), rect().moved(-ivec2(kApron)), [&](int y, int from, int to) {
    for (ivec2 p = ivec2(from, y) + kApron; p.x < to + kApron; ++p.x) {
      if (!counts || counts(p)) found.push_back(heights[p]);
    }
  });
  std::ranges::sort(found);
  return found;
}

Grid<float> blurred(Grid<float> grid, float deviation) {
  // A wide blur works at half the resolution. Averaging and interpolating have a variance of their own.
  constexpr float kWidest = 3, kResamplingVariance = 1;
  if (deviation > kWidest) {
    const auto meanAt = [&](ivec2 p) {
      return interpolate(vec2(2 * p) + 0.5F, [&](ivec2 q) { return grid.clamped(q); });
    };
    const Grid<float> half =
        blurred(tabulateInRows((grid.size() + 1) / 2, meanAt), sqrt(deviation * deviation - kResamplingVariance) / 2);
    return tabulateInRows(grid.size(), [&](ivec2 p) {
      return interpolate((vec2(p) - 0.5F) / 2.0F, [&](ivec2 q) { return half.clamped(q); });
    });
  }
  // A round with the weights (w, 1 - 2 w, w) adds 2 w to the variance, and w may be 1/4 at most.
  int rounds = static_cast<int>(2 * deviation * deviation) + 1;
  const float side = deviation * deviation / static_cast<float>(2 * rounds), middle = 1 - 2 * side;
  const ivec2 last = grid.size() - 1;
  Grid<float> down(grid.size());
  for (; rounds > 0; --rounds) {
    for (int y = 0; y <= last.y; ++y) {
      const float *above = grid.row(max(y - 1, 0)), *here = grid.row(y), *below = grid.row(min(y + 1, last.y));
      float* to = down.row(y);
      for (int x = 0; x <= last.x; ++x) to[x] = side * (above[x] + below[x]) + middle * here[x];
    }
    for (int y = 0; y <= last.y; ++y) {
      const float* from = down.row(y);
      float* to = grid.row(y);
      for (int x = 1; x < last.x; ++x) to[x] = side * (from[x - 1] + from[x + 1]) + middle * from[x];
      to[0] = from[0];
      to[last.x] = from[last.x];
    }
  }
  return grid;
}

}  // namespace brownian::sketch

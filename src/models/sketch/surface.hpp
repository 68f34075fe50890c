// The land on the lattice that diamond-square starts from.
#pragma once

#include <optional>

#include "analysis/spline.hpp"
#include "core/system/parallel.hpp"
#include "models/sketch/streams.hpp"

namespace brownian::sketch {

struct Surface {
  /// Cells around the map, which valleys beyond its edge need to shape it.
  static constexpr int kApron = 16;
  static constexpr float kNoLake = -1e9F;

  /// `cells` along the map's side.
  Surface(float side, int cells);

  Rect rect() const { return heights.rect(); }
  vec2 placeOf(ivec2 p) const { return vec2(p - kApron) * cell; }
  vec2 cellsAt(vec2 place) const { return place / cell + float{kApron}; }
  ivec2 nearestTo(vec2 place) const { return glm::floor(cellsAt(place) + 0.5F); }
  bool holds(vec2 place) const { return rect().contains(nearestTo(place)); }
  /// Bicubic, as the samples are.
  float heightAt(vec2 place) const;
  float linearAt(const Grid<float>& map, vec2 place) const {
    return interpolate(cellsAt(place), [&](ivec2 p) { return map.clamped(p); });
  }
  bool isIceAt(vec2 place) const { return holds(place) && ice[nearestTo(place)] > 0; }
  /// The level of any lake there.
  std::optional<float> lakeAt(vec2 place) const {
    const float level = holds(place) ? lakeLevel[nearestTo(place)] : kNoLake;
    return level != kNoLake ? std::optional(level) : std::nullopt;
  }
  /// The highest level of a lake in a cell or its neighbours, or kNoLake. The samples have their shores within that.
  float lakeAround(ivec2 p) const;
  /// How many octaves of a noise whose features are this wide the cells can show, from 1 to 3.
  int octavesOf(float width) const { return width > 4 * cell ? 3 : (width > 2 * cell ? 2 : 1); }
  float slopeAt(ivec2 p) const;
  /// The level to which water fills each cell before it reaches the sea, a lake or the edge.
  Grid<float> spillLevels() const;
  /// Of the cells that an outline encloses, and that `counts` picks if it is given, from the lowest.
  std::vector<float> heightsWithin(const Polyline& outline, const std::function<bool(ivec2)>& counts = {}) const;

  /// Calls `visit(cell, fraction, distance)` for the cells of `part` within `range` of the line from a to b. The
  /// fraction says how far along the line the nearest point lies.
  template <class Visit>
  void forCellsNear(vec2 a, vec2 b, float range, const Rect& part, Visit visit) const {
    const Rect box{glm::ceil(cellsAt(glm::min(a, b) - range)), glm::floor(cellsAt(glm::max(a, b) + range)) + 1.0F};
    const vec2 line = b - a, perLength = line / std::max(glm::dot(line, line), 1e-6F);
    forEach(box.within(part), [&](ivec2 p) {
      const vec2 offset = placeOf(p) - a;
      const float fraction = std::clamp(glm::dot(offset, perLength), 0.0F, 1.0F);
      const float distance = glm::length(offset - fraction * line);
      if (distance < range) visit(p, fraction, distance);
    });
  }

  /// Calls `work` with bands of rows, on all threads.
  template <class Work>
  void inBands(Work work) const {
    constexpr int kRows = 64;
    const std::vector<Rect> bands = cut(rect(), {rect().size().x, kRows});
    parallelFor(static_cast<int>(bands.size()), [&](int band) { work(bands[band]); });
  }
  /// Calls `visit` with each cell, on all threads.
  template <class Visit>
  void forEachCell(Visit visit) const {
    inBands([&](const Rect& band) { forEach(band, visit); });
  }

  float cell;
  Grid<float> heights;
  Grid<float> toStream;   ///< the distance to the nearest stream, where that is within its valley's curved floor
  Grid<float> polish;     ///< from 0 to 1: how smooth glaciers have left the lower walls of their troughs
  Grid<float> areas;      ///< that drain through each cell, as far as the nearest stream
  Grid<float> sediment;   ///< the depth of alluvium, scree and till
  Grid<float> ice;        ///< its thickness, which the heights include
  Grid<float> lakeLevel;  ///< kNoLake on dry land
  Grid<float> dunes;      ///< from 0 to 1: how much of their height dunes have; empty if that is 1 everywhere
  GuideMaps guides;       ///< on these cells
};

/// A binomial blur whose standard deviation is that many cells.
Grid<float> blurred(Grid<float> grid, float deviation);

}  // namespace brownian::sketch

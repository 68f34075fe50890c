// A drawing as maps on a grid, for the solver to look up. Each is empty if the drawing has nothing for it.
#pragma once

#include "models/sketch/drawing.hpp"

namespace brownian::sketch {

class GuideMaps {
 public:
  /// The value of `ceiling` and `limit` where nothing limits the land.
  static constexpr float kUnlimited = 30000;

  GuideMaps() = default;
  /// Point p of `points` lies at p * cell, and is point p - points.low of each map.
  GuideMaps(const Drawing& drawing, std::uint64_t seed, float cell, const Rect& points);

  /// Interpolates one of the maps.
  float at(const Grid<float>& map, vec2 place, float ifEmpty = 0) const {
    return map.empty() ? ifEmpty
                       : interpolate(place / cell_ - vec2(points_.low), [&](ivec2 p) { return map.clamped(p); });
  }
  static float valueAt(const Grid<float>& map, ivec2 p, float ifEmpty = 0) { return map.empty() ? ifEmpty : map[p]; }

  /// Calls `visit(point of the maps, distance)` within `range` of a line, or of an outline and inside it, where the
  /// distance is negative. It is called on all threads.
  void forPointsNear(const Polyline& line, bool isOutline, float range,
                     const std::function<void(ivec2, float)>& visit) const;

  Grid<float> inland;  ///< the distance from the coast, negative at sea

  // Mountains. Their envelope is the surface that valleys are cut into.
  Grid<float> envelope;
  Grid<float> steepness;  ///< the slope of the envelope
  Grid<float> mountain;   ///< from 0 at the foot of a mountain to 1 at its summit
  Grid<int> summit;       ///< the index of that mountain, where there is one
  Grid<float> volcanic;   ///< 1 where it is a volcano
  Grid<float> limit;      ///< other land stays under this, so that it overtops no summit

  // Bounds on the floors of valleys, which bring them to the lakes and the sites that have a height.
  Grid<float> floor, ceiling;

  /// From 1 on rivers, lakes and sites, where streams must not wander and no ice may lie, to 0 away from them.
  Grid<float> fixed;
  Grid<float> toSite;   ///< the distance, as far as a kilometre or two
  Grid<float> lowland;  ///< from 0 to 1: how gentle the land should be, for sites and roads

 private:
  vec2 placeOf(ivec2 p) const { return vec2(p + points_.low) * cell_; }
  Grid<float> filledWith(float value) const {
    return tabulate(points_.size(), [&](ivec2) { return value; });
  }
  /// Lowers each value to the lowest of the cones that rise from the others by `slope`.
  Grid<float> underCones(Grid<float> values, float slope) const;
  void mapCoasts(const Drawing& drawing);
  void mapBlockout(const Drawing& drawing, const Noise& noise);
  void mapSummit(const Summit& mapped, int index, const Grid<float>& stretch);
  void mapLevels(const std::vector<LevelArea>& areas, float aboveValleys);
  void mapSurroundings(const Drawing& drawing);

  float cell_ = 1;
  Rect points_;
};

}  // namespace brownian::sketch

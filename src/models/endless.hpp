#pragma once

#include <memory>

#include "analysis/land.hpp"

namespace brownian {

/// Where to store a window of a level. All but the samples may be left empty.
struct TileViews {
  GridView<float> samples;
  GridView<vec4> water;      ///< as draw/water_map.glsl reads it
  GridView<float> sediment;  ///< its depth, in the unit of the samples
};

/// A height field without borders. Level L holds every 2^L-th sample.
class EndlessField {
 public:
  virtual ~EndlessField() = default;
  /// `window` is in the coordinates of `level`. `water` may be set for the levels that have any, and takes the texels
  /// of draw/water_map.glsl.
  virtual void readLevel(int level, const Rect& window, GridView<float> samples, GridView<vec4> water) = 0;
  /// A hint that `window` may soon be read, and no other part of the level, so that slow work can be prefetched.
  virtual void expect(int /*level*/, const Rect& /*window*/) {}

  struct Extent {
    FieldLayout layout;   ///< of the finite window that exports take
    ivec2 origin{0};      ///< where that window lies
    dvec2 usualRange{0};  ///< of the values; peaks and trenches pass it
    int waterLevels = 0;  ///< how many of the finest levels have rivers and lakes
  } extent;
};

/// The depth of the water in a texel of draw/water_map.glsl, in the unit of the samples.
float depthInTexel(vec4 texel, const FieldLayout& layout);
/// A window of a level as a field of its own, with any rivers and lakes as wide as its samples.
HeightField overviewOf(EndlessField& field, int level, const Rect& window);
/// The samples of that window, with any water on them.
Grid<float> surfaceOf(EndlessField& field, int level, const Rect& window);
Land landOf(const std::shared_ptr<EndlessField>& field, const Look& look);

}  // namespace brownian

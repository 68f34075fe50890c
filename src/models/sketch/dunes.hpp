// The crest lines of a dune field. kernels/sketch_segments.glsl hangs the slopes from them.
#pragma once

#include "models/sketch/surface.hpp"

namespace brownian::sketch {

/// The tangent of 32 degrees.
constexpr float kSandRepose = 0.625F;
/// Of the small dunes that ride on the large ones.
constexpr float kSmallDuneLength = 150, kSmallDuneHeight = 12;

struct DuneField {
  /// Each point is a place along the wind and across it, and a height above the ground.
  using Crest = std::vector<vec3>;
  std::vector<Crest> crests;
  vec2 wind{1, 0};          ///< the direction that it blows in
  float windwardRatio = 1;  ///< the slope of the windward sides, per that of the slip faces
  float toe = 0;            ///< the height over which a dune's foot is rounded

  vec2 toMap(vec2 inWind) const { return inWind.x * wind + inWind.y * perpendicular(wind); }
};

/// One wind builds crescents, two build ridges along their mean direction, and three build stars. `windFrom` is the
/// bearing of the prevailing one, in degrees.
DuneField raiseDunes(const Geology& geology, int winds, double windFrom);

/// Sets the heights to the gentle swells that dunes stand on, and covers them with sand where there is plenty.
void layDesertFloor(Surface& surface, const Geology& geology);

/// Where dunes share a map with other land or with features: sets the surface's `dunes`, which keep clear of water,
/// sites and mountains, and adds the swells and the sand under them.
void spreadDunes(Surface& surface, const Streams& all, const Geology& geology);

}  // namespace brownian::sketch

// The colours of the land.
#pragma once

#include "analysis/ground_sampler.hpp"
#include "core/look/palette.hpp"

namespace brownian::cover {

/// From 0xRRGGBB in sRGB.
vec3 linearOf(uint rgb);
Paints paintsOf(Biome biome);
/// All three are those of the biome, for a look without a climate.
ZonePaints zonePaintsOf(const Look& look);
/// For a climate, a blend of those of the biomes nearest to it.
Paints paintsOf(const Look& look, const FieldLayout& layout);

struct WaterTint {
  vec3 colour;    ///< linear
  float clarity;  ///< the fraction of the bed that shows through
};
/// Of water that is so many metres deep, seen from above.
WaterTint waterTintOf(const Paints& paints, float depth);

class Painter {
 public:
  Painter(const Land& land, const Look& look);
  /// The albedo in sRGB, under `depth` metres of water.
  Pixel paint(const Climate& climate, const GroundSample& ground, float depth) const;

 private:
#define PURE const
#include "kernels/cover_paint.glsl"
#undef PURE

  Paints paints;
  std::optional<Palette> palette_;
  vec2 hinge_{0};
};

/// The land as it is drawn from afar, with its water but without light or shadow, in sRGB. The picture's edges lie on
/// the outer samples of `piece`, which counts from the first of the land's region.
Grid<Pixel> paintLand(const Land& land, const Look& look, const Rect& piece, ivec2 size, const Progress& progress);

}  // namespace brownian::cover

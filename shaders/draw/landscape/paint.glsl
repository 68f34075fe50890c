// The colours of what covers the ground; its uniforms come from FrameContext::paint. All are linear albedos.
#include "draw/colour.glsl"
#include "draw/landscape/ground_sample.glsl"
#include "draw/palette.glsl"
#pragma variants "- PALETTE"

#include "shared/paint.glsl"

#ifdef GLOBE
Paints paints;
// Call this after chooseClimate(), and before anything reads `paints`.
void choosePaints() { paints = paintsUnder(zonePaints, vec2(climate.temperature, climate.rain)); }
#else
#define paints usualPaints
void choosePaints() {}
#endif

#include "kernels/cover_paint.glsl"
#include "kernels/map_colours.glsl"

vec3 albedoOf(Cover cover, Site site, Grain grain) {
#ifdef PALETTE
  const float PALETTE_ALBEDO = 0.6;  // of white
  vec3 colour = paletteColour(palettePosition(site.height, vec2(0.0, 1.0), paletteSeaLevel));
  return cover.earth * earthColour(site, grain) + cover.silt * siltColour() +
         (1.0 - cover.earth - cover.silt) * PALETTE_ALBEDO * toLinear(colour);
#else
  return biomeAlbedo(climate, cover, site, grain);
#endif
}

// How much of the grain shows as bumps.
float roughnessOf(Cover cover, Site site) {
#ifdef PALETTE
  const float PAINTED = 0.25;
  return PAINTED;
#else
  const float SERACS = 0.1, STONY = 0.4, SOFT = 0.3, SANDY = 0.15;
  const float CRAGGY = DETAIL == 0 ? 2.2 : 1.0;  // low detail has no finer grain
  const float SMOOTHED = 0.75;                   // by deep sediment
  return cover.forest + (CRAGGY * cover.rock + SANDY * cover.sand) * (1.0 - SMOOTHED * site.loose) +
         SERACS * site.glacier + STONY * site.dryness * cover.meadow +
         SOFT * (cover.meadow + cover.heath + cover.snow + cover.silt);
#endif
}

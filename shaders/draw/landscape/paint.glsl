// The colours of what covers the ground; its uniforms come from Shot::paint. All are linear albedos.
#include "draw/colour.glsl"
#include "draw/landscape/survey.glsl"
#include "draw/palette.glsl"
#pragma variants "- PALETTE"

struct Paints {
  vec3 meadow, forest, litter, heath, rock, paleRock, sand, deepWater, shallowWater;
  float strata;  // how strongly the rock is banded
};
uniform Paints paints;

const vec3 SNOW = vec3(0.56, 0.58, 0.63);

// A triangle wave of period 1, from 0 to 0.5.
float zigzag(float x) { return abs(fract(x) - 0.5); }

// `heath` is its share, against meadow.
vec3 grassColour(float heath, Grain grain) {
  const float TUFTS = 0.55, BLADES = 0.5;
  const vec3 DRY_PATCHES = vec3(0.9, 0.4, 0.1);
  return mix(paints.meadow, paints.heath, heath) *
         (1.0 + TUFTS * grain.middle.w + BLADES * grain.fine.w + DRY_PATCHES * grain.broad.w);
}

vec3 forestColour(Grain grain) {
  const float CROWNS = 1.5, STANDS = 0.5;
  return paints.forest * (1.0 + CROWNS * grain.fine.x + STANDS * grain.broad.x);
}

// Level beds of uneven thickness, paler where gullies have scoured them.
vec3 rockColour(Site site, Grain grain) {
  const float BEDS = 24.0, BED_GROUPS = 9.0;  // over the relief
  const float UNEVENNESS = 1.3, FOLDS = 0.8;
  const float PALENESS = 0.42, PATCHES = 0.8, OUTCROPS = 0.7, BANDS = 0.3, SCOURING = 0.5, SPECKS = 0.7;
  float bed = site.height * BEDS + FOLDS * grain.broad.x + UNEVENNESS * zigzag(site.height * BED_GROUPS);
  float band = (4.0 * zigzag(bed) - 1.0) * paints.strata;
  float pale =
      PALENESS + PATCHES * grain.broad.w + OUTCROPS * grain.middle.x + BANDS * band + SCOURING * shelterOf(site);
  return mix(paints.rock, paints.paleRock, clamp(pale, 0.0, 1.0)) * (1.0 + SPECKS * grain.fine.w);
}

vec3 siltColour() {
  const float SAND_IN_SILT = 0.25;
  return mix(paints.meadow, paints.sand, SAND_IN_SILT);
}

vec3 albedoOf(Cover cover, Site site, Grain grain) {
  vec3 silt = cover.silt * siltColour();
#ifdef PALETTE
  const float PALETTE_ALBEDO = 0.6;  // of white
  return silt + (1.0 - cover.silt) * PALETTE_ALBEDO * toLinear(paletteColour(site.height));
#else
  const float SAND_SPECKS = 0.5, SNOW_SPECKS = 0.3, SNOW_DRIFTS = 0.2;
  float open = cover.meadow + cover.heath;
  return silt + open * grassColour(cover.heath / (open + 1e-6), grain) + cover.forest * forestColour(grain) +
         cover.rock * rockColour(site, grain) + cover.sand * paints.sand * (1.0 + SAND_SPECKS * grain.fine.w) +
         cover.snow * SNOW * (1.0 + SNOW_SPECKS * grain.fine.w + SNOW_DRIFTS * grain.middle.w);
#endif
}

// How much of the grain shows as bumps.
float roughnessOf(Cover cover) {
#ifdef PALETTE
  const float PAINTED = 0.25;
  return PAINTED;
#else
  const float SOFT = 0.3, SANDY = 0.15, CRAGGY = DETAIL == 0 ? 2.2 : 1.0;  // low detail has no finer grain
  return cover.forest + CRAGGY * cover.rock + SANDY * cover.sand +
         SOFT * (cover.meadow + cover.heath + cover.snow + cover.silt);
#endif
}

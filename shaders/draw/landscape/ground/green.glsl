// Turf, soil and the floor of a wood from close by. `at` is a patternPlace(), and `footprint` is in metres.
#include "draw/landscape/ground/material.glsl"

struct Growth {
  Relief blades, tufts, litter;
  vec3 grass;  // its mean albedo
};

// `amongBlades` is 1 where blades stand on it, and shade it.
Material turfOf(Growth g, float amongBlades) {
  const float BLADES = 1.3, TUFTS = 0.6, BUMP = 0.5, BLADES_SHADE = 0.5;
  const vec3 DRY_TOPS = vec3(0.9, 0.6, 0.4);
  vec3 albedo = g.grass * (1.0 + BLADES * g.blades.tone + TUFTS * g.tufts.tone + DRY_TOPS * g.tufts.height);
  return Material(albedo * (1.0 - BLADES_SHADE * amongBlades), flatBump(BUMP * (g.blades.slope + g.tufts.slope.yx)),
                  g.tufts.height + 0.5 * g.blades.height);
}

// Pebbles stand out of it where the wind has thinned it.
Material soilOf(Growth g, Material stones, GroundSample s, float height) {
  const vec3 TONES = vec3(0.5, 0.4, 0.3), BUMPS = vec3(0.15, 0.25, 0.12);
  const float DEPTH = 0.1, DRIFTS = 0.25, PATCHES = 0.4, EDGE = 0.02, STONY = 0.7, PEBBLE_BUMP = 0.8;
  Material soil =
      Material(g.grass * (1.0 + dot(TONES, vec3(g.litter.tone, g.tufts.tone, g.tufts.height))),
               flatBump(BUMPS.x * g.litter.slope + BUMPS.y * g.tufts.slope.yx) + BUMPS.z * stones.bump, height);
  Material pebble = Material(mix(g.grass, paints.paleRock, STONY) * stones.albedo, PEBBLE_BUMP * stones.bump, height);
  return mixed(soil, pebble,
               smoothstep(0.0, EDGE, stones.height - DEPTH + DRIFTS * g.tufts.height + PATCHES * s.grain.fine.w));
}

// Fallen leaves and moss, or scrub where it is too steep for trees.
Material floorOfWood(Growth g, Material open, GroundSample s, float footprint) {
  const float LITTER_SEEN = 0.4;  // a footprint, at which the floor has turned to undergrowth
  const float LEAVES = 2.0, MOSS_EDGE = 0.15, MOST_MOSS = 0.85, MOSS_DARKNESS = 0.45;
  const float ALL_SCRUB = 0.72, NO_SCRUB = 0.8;  // of the normal's y
  const float SCRUB_LIGHTNESS = 0.4, BUSHES = 2.5, BUSH_BUMP = 1.5;
  float moss =
      max(smoothstep(-MOSS_EDGE, MOSS_EDGE, g.tufts.height + s.grain.fine.w), smoothstep(0.0, LITTER_SEEN, footprint));
  Material level = Material(mix(paints.litter * (1.0 + LEAVES * g.litter.tone),
                                mix(open.albedo, paints.forest, MOSS_DARKNESS), MOST_MOSS * moss),
                            mix(flatBump(g.litter.slope), open.bump, moss), open.height);
  Material scrub =
      Material(mix(paints.forest, g.grass, SCRUB_LIGHTNESS) * (1.0 + BUSHES * g.tufts.tone + g.blades.tone),
               flatBump(BUSH_BUMP * g.tufts.slope.yx), open.height);
  return mixed(scrub, level, smoothstep(ALL_SCRUB, NO_SCRUB, s.ground.normal.y));
}

// `canopy` is 1 where trees are not drawn, and a wood is their crowns.
Material greenAt(GroundSample s, vec3 at, float footprint, Material stones, float canopy, float amongBlades) {
  const float BLADE_REPEATS = 5003.0, LITTER_REPEATS = 3001.0, CROWN_REPEATS = 37.0;
  const float CROWN_SHIFT = 30.0, CROWN_TONE = 1.8, SHARPNESS = 3.0;
  float grassland = s.cover.meadow + s.cover.heath + 1e-4, heath = s.cover.heath / grassland;
  vec2 sward = swardOf(climate, s.site);
  Growth g = Growth(reliefAt(TURF, at.xz, BLADE_REPEATS, footprint), reliefAt(TURF, at.zx, TUFT_REPEATS, footprint),
                    reliefAt(LITTER, at.xz, LITTER_REPEATS, footprint),
                    grassColour(heath, s.site, s.grain) * mix(vec3(1.0), swardTintAt(at.xz, footprint), sward.x));
  Material turf = turfOf(g, amongBlades);
  Material open =
      mixed(soilOf(g, stones, s, turf.height), turf, edgeOf(mix(sward.x, sward.y, heath), g.tufts.height, SHARPNESS));
  Relief crowns = reliefAt(CROWNS, at.xz + CROWN_SHIFT * s.grain.middle.xw, CROWN_REPEATS, footprint);
  Material wood =
      mixed(floorOfWood(g, open, s, footprint),
            Material(forestColour(s.grain) * (1.0 + CROWN_TONE * crowns.tone), flatBump(crowns.slope), 0.0), canopy);
  return mixed(open, wood,
               edgeOf(s.cover.forest / (s.cover.forest + grassland), mix(g.tufts.height, crowns.height, canopy),
                      mix(1.0, SHARPNESS, canopy)));
}

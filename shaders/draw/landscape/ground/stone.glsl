// Rock, scree, pebbles and sand from close by. `at` is a patternPlace(), and `footprint` is in metres.
#include "draw/landscape/ground/mantle.glsl"
#include "draw/landscape/ground/material.glsl"

// Rock is seen from whichever side it faces, so nothing stretches. The seams wander, and pass for joints. `facet` is
// the normal of the triangle, and `face` the one to shade by. `ledge` is the y of the normal of its blocks, without
// their finest cracks.
Material rockAt(GroundSample s, vec3 at, vec3 facet, vec3 face, float footprint, out float ledge) {
  const vec4 BUMPS = vec4(0.9, 0.7, 0.5, 0.35), TONES = vec4(0.9, 1.0, 1.2, 1.1), HEIGHTS = vec4(0.9, 0.8, 0.45, 0.25);
  const float SIDEWAYS = 1.15, HOLLOWS = 1.1, UNDERSIDES = 0.55, FACETS = 0.55;
  const vec3 WEATHERING = vec3(0.25, 0.15, -0.1);
  vec3 facing =
      0.5 * (abs(facet) + abs(face)) * vec3(SIDEWAYS, 1.0, SIDEWAYS) + 0.4 * vec3(s.grain.fine.x, 0.0, s.grain.fine.w);
  mat2x3 view =
      facing.y > max(facing.x, facing.z) ? ROCK_FROM_ABOVE : (facing.x > facing.z ? ROCK_FROM_EAST : ROCK_FROM_SOUTH);
  const float SHADOW_STEP = 0.028, SHADOW_RISE = 0.11, PENUMBRA = 0.05;  // in periods and heights of the pattern
  float sunHeight = max(dot(sun, face), 0.1);
  vec3 alongFace = sun - sunHeight * face;
  Material rock = Material(rockColour(s.site, s.grain), vec3(0.0), 0.0);
  for (int size = 0; size < 4; ++size) {
    vec2 inPattern = at * view + ROCK_SHIFTS[size] * rockShiftOf(s.grain, size);
    Relief r = reliefAt(ROCK, inPattern, ROCK_REPEATS[size], footprint);
#if DETAIL > 0
    // One step of a march towards the sun.
    vec2 sunward = inPattern + alongFace * view * (SHADOW_STEP * PATTERN_PERIOD / ROCK_REPEATS[size]);
    float rise = reliefAt(ROCK, sunward, ROCK_REPEATS[size], footprint).height - r.height;
    rockShadow = max(rockShadow, smoothstep(0.0, PENUMBRA, BUMPS[size] * rise - SHADOW_RISE * sunHeight));
#endif
    if (size == 2) {
      const float NARROWEST_LEDGE = 0.07;  // in metres
      Relief broad = reliefAt(ROCK, inPattern, ROCK_REPEATS[size], max(footprint, NARROWEST_LEDGE));
      vec3 bump = rock.bump + view * broad.slope * BUMPS[size];
      ledge = normalize(s.ground.normal * (1.0 + dot(bump, s.ground.normal)) - bump).y -
              0.3 * (rock.height + HEIGHTS[size] * broad.height);
    }
    rock.albedo *= max(1.0 + TONES[size] * r.tone, 0.1);
    rock.bump += view * r.slope * BUMPS[size];
    rock.height += HEIGHTS[size] * r.height;
  }
  rock.albedo *= max(1.0 + (HOLLOWS + WEATHERING) * rock.height, 0.2);
  // What faces down is hidden from the sky, which gives rock its form in the shade too.
  rock.albedo *= clamp(1.0 - UNDERSIDES * rock.bump.y, 0.35, 1.4);
  rock.bump += FACETS * (s.ground.normal - face / max(dot(face, s.ground.normal), 0.4));
  return rock;
}

// Its albedo is about 1, to be multiplied by their colour. `coarse` is the fraction of blocks among the pebbles.
Material stonesAt(vec3 at, float footprint, float coarse) {
  const float PEBBLE_REPEATS = 4099.0, BLOCK_REPEATS = 607.0;
  const float BLOCK_FOOT = -0.17, ALL_BLOCK = -0.05, MEAN_HEIGHT = -0.15;  // heights of the pattern
  const float MEAN_ALBEDO = 1.1, CONTRAST = 1.7;
  Relief small = reliefAt(STONES, at.xz, PEBBLE_REPEATS, footprint),
         large = reliefAt(STONES, at.zx, BLOCK_REPEATS, footprint);
  float onBlock = coarse * smoothstep(BLOCK_FOOT, ALL_BLOCK, large.height);
  return Material(vec3(MEAN_ALBEDO + CONTRAST * mix(small.tone, large.tone, max(onBlock, 0.5 * coarse))),
                  flatBump(mix(small.slope, large.slope.yx, onBlock)),
                  0.5 * small.height + coarse * large.height - MEAN_HEIGHT);
}

// Debris gathers on the gentler rock, and in its gullies.
Material withScree(Material rock, Material stones, GroundSample s, vec3 facet) {
  const float SCREE_FROM = 0.71, ALL_SCREE = 0.85;  // of the normal's y
  const float SHELTER = 0.3, LOOSE = 0.12, PATCHES = 0.25, MOST = 0.85, SHARPNESS = 5.0;
  const float FRESHNESS = 0.4, ROCK_BELOW = 0.35;
  float lies =
      min(s.ground.normal.y, facet.y) + SHELTER * shelterOf(s.site) - PATCHES * s.grain.middle.w + LOOSE * s.site.loose;
  Material scree = Material(mix(rock.albedo, paints.paleRock, FRESHNESS) * stones.albedo,
                            stones.bump + ROCK_BELOW * rock.bump, rock.height);
  return mixed(rock, scree, edgeOf(MOST * smoothstep(SCREE_FROM, ALL_SCREE, lies), -rock.height, SHARPNESS));
}

// Rippled, with banks of shingle.
Material sandOf(Material stones, Relief ripples, GroundSample s) {
  const float CRESTS = 0.3, GRAINS = 0.25, RIPPLE_BUMP = 0.14, GRAIN_BUMP = 0.15;
  const float SHINGLE = 0.25, BANKS = 2.0, STONY = 0.6, SHARPNESS = 6.0;
  const float SLIP_FACE = 0.87, RIPPLED = 0.94;  // of the normal's y; avalanches leave a slip face smooth
  ripples.slope *= smoothstep(SLIP_FACE, RIPPLED, s.ground.normal.y);
  ripples.height *= smoothstep(SLIP_FACE, RIPPLED, s.ground.normal.y);
  Material sand = Material(paints.sand * (1.0 + CRESTS * ripples.height + GRAINS * (stones.albedo - 1.0)),
                           flatBump(RIPPLE_BUMP * ripples.slope) + GRAIN_BUMP * stones.bump, 0.0);
  Material shingle = Material(mix(paints.sand, paints.paleRock, STONY) * stones.albedo, stones.bump, 0.0);
  return mixed(
      sand, shingle,
      edgeOf(clamp(SHINGLE + BANKS * s.grain.fine.w - duneWeightOf(s.site), 0.0, 1.0), stones.height, SHARPNESS));
}

// The ground from close by: the cover's soft fractions, made into materials with edges of their own.
#include "draw/landscape/ground/green.glsl"
#include "draw/landscape/ground/stone.glsl"

uniform float grassDistance;  // in metres, as far as blades stand

// The rise of the mantle per metre east and south, which the triangles have only in facets.
vec2 slopeOf(Mantle mantle, vec3 offset, float footprint) {
  const float LEAST_STEP = 0.4;
  float step = max(footprint, LEAST_STEP);
  vec2 slope = vec2(0.0);
#if DETAIL > 0
  for (int axis = 0; axis < 2; ++axis) {
    vec3 aside = offset + step * vec3(1 - axis, 0.0, axis);
    Mantle there = mantleAt(sampleGround(aside), aside, footprint);
    slope[axis] = (thicknessOf(there) - thicknessOf(mantle)) / step;
  }
#endif
  return slope * mantleScale();
}

// Snow ends in a rounded bank, beside which the ground is wet and shaded. Where it is cold, ledges hold some too.
Material underSnow(Material ground, vec3 albedo, Mantle mantle, float level, Material stones, Relief ripples,
                   float blur) {
  const float MELT = 0.45, MELTS_FROM = -0.5, RAGGED = 0.35, CRYSTALS = 0.04, RIPPLES = 0.06, GRAINS = 0.05;
  const float LEDGE = 0.9, PER_COLD = 0.07, LEDGE_BLUR = 0.02;  // of the normal's y
  float into = mantle.intoSnow - RAGGED * stones.height;
  ground.albedo *= 1.0 - MELT * smoothstep(MELTS_FROM, 0.0, into);
  float ledge = smoothstep(-LEDGE_BLUR, LEDGE_BLUR, level + PER_COLD * mantle.cold - LEDGE - (1.0 - mantle.cold));
  const float SASTRUGI = 0.2;
  Material snow =
      Material(albedo * (1.0 + CRYSTALS * (stones.albedo - 1.0)),
               flatBump(mix(RIPPLES, SASTRUGI, mantle.windswept) * ripples.slope) + GRAINS * stones.bump, 0.0);
  ground = mixed(ground, Material(snow.albedo, 0.35 * ground.bump, 0.0), ledge * step(mantle.intoBed, 0.0));
  return mixed(ground, snow, smoothstep(-blur, blur, into));
}

// Below the turf, a bank is earth with stones in it. `gravel` is the colour and the fraction of a bed.
Material besideWater(Material ground, Mantle mantle, vec4 gravel, Material stones) {
  const float GRAVEL_EDGE = 2.0, STONY = 0.15, OVERHANG = 0.5;
  float into = mantle.intoBed - ground.height;
  Material earth = Material(
      mix(paints.litter, paints.paleRock, STONY) * stones.albedo * mix(1.0 - OVERHANG, 1.0, smoothstep(0.2, 0.7, into)),
      stones.bump, 0.0);
  return mixed(mixed(ground, earth, smoothstep(0.15, 0.25, into)),
               Material(gravel.rgb * stones.albedo, stones.bump, 0.0),
               edgeOf(gravel.a, stones.height - ground.height, GRAVEL_EDGE));
}

// The textures smooth the sides of a sharp crest, on which nothing lies.
float bareFractionOf(vec3 facet, vec3 offset) {
  const float BARE = 0.4, HOLDS = 0.62;  // of the normal's y
  const float USUAL_CLIFF = 0.2, PER_CLIFF = 0.3;
  return closeWeightAt(length(offset)) *
         (1.0 - smoothstep(BARE, HOLDS, facet.y + PER_CLIFF * max(climate.cliff - USUAL_CLIFF, 0.0)));
}

// `footprint` is in metres.
Material closeGroundAt(GroundSample s, vec3 offset, float footprint, Mantle mantle, vec3 facet, vec4 gravel,
                       float canopy) {
  const float SNOW_BLUR = 0.03;  // at the least, and for each metre of the footprint
  const float DRIFT_REPEATS = 601.0, RIPPLE_REPEATS = 2503.0;
  const float ALL_BLADES = 0.05, NO_BLADES = 0.7;  // of their reach
  const float SAND_EDGE = 3.0, ROCK_EDGE = 7.0, STONES_IN_EDGE = 0.4, TUFTS_IN_EDGE = 0.6;
  const float OUTWEIGHS = 8.0;
  vec3 at = patternPlace(offset);
  // The nearest triangles are so large on the screen that their own normals would show as shards, and
  // between blades of grass they cannot be found.
  const float SMOOTH_WITHIN = 12.0, FACETED_FROM = 50.0;  // in metres
  float scaledDistance =
      length(offset) * clamp(squared(2.0 * s.ground.normal.y), 0.1, 1.0);  // a cliff's triangles are taller
  vec3 face = normalize(mix(s.ground.normal, facet, smoothstep(SMOOTH_WITHIN, FACETED_FROM, scaledDistance)));
  Cover c = s.cover;
  // What the snow hides shows in its gaps.
  float stony = rockLayer(climate, s.site, lieOf(s.site, s.grain), c.forest);
  c.rock += c.snow * stony;
  c.heath += c.snow * (1.0 - stony);
  s.cover.heath = c.heath;
  float bare =
      bareFractionOf(face, offset) * step(mantle.intoBed, -1.0) * (1.0 - smoothstep(-0.5, 0.0, mantle.intoSnow));
  c.rock += OUTWEIGHS * bare * (1.0 - s.site.loose);
  float ledge = 0.0;
  Material rock = rockAt(s, at, facet, face, footprint, ledge), stones = stonesAt(at, footprint, s.cover.rock);
  Relief ripples = reliefAt(WAVES, at.xz, c.snow > c.sand ? DRIFT_REPEATS : RIPPLE_REPEATS, footprint);

  Material ground = greenAt(s, at, footprint, stones, canopy,
                            1.0 - smoothstep(ALL_BLADES, NO_BLADES, length(offset) / grassDistance));
  float soft = c.meadow + c.heath + c.forest + c.sand + 1e-4;
  ground = mixed(ground, sandOf(stones, ripples, s), edgeOf(c.sand / soft, -ground.height, SAND_EDGE));
  float rocky = edgeOf(c.rock / (soft + c.rock),
                       rock.height + STONES_IN_EDGE * stones.height - TUFTS_IN_EDGE * ground.height, ROCK_EDGE);
  ground = mixed(ground, withScree(rock, stones, s, face), rocky);
  rockShadow *= rocky * (1.0 - s.site.loose) * (1.0 - smoothstep(-0.2, 0.5, mantle.intoSnow));
  ground.albedo = mix(ground.albedo, siltColour(), c.silt);
#ifdef LAND_USE
  const float PEBBLES = 0.3, EARTH_EDGE = 2.5;
  ground = mixed(
      ground, Material(earthColour(s.site, s.grain) * mix(1.0, stones.albedo.g, PEBBLES), PEBBLES * stones.bump, 0.0),
      edgeOf(c.earth, -ground.height, EARTH_EDGE));
#endif
  ground = underSnow(besideWater(ground, mantle, gravel, stones), snowColour(climate, s.site, s.grain), mantle, ledge,
                     stones, ripples, SNOW_BLUR * (1.0 + footprint));
  ground.bump += flatBump(slopeOf(mantle, offset, footprint));
  return ground;
}

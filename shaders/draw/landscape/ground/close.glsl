// The ground from close by: the cover's soft shares, made into materials with edges of their own.
#include "draw/landscape/ground/green.glsl"
#include "draw/landscape/ground/stone.glsl"

uniform float grassReach;  // in metres, as far as blades stand

// Snow fills the hollows first. It ends in a rounded lip, beside which the ground is wet and shaded.
Material underSnow(Material ground, float share, Material rock, Material stones, Relief ripples, Grain grain) {
  const float HOLLOWS = 1.5, LIP = 1.6, MELT = 0.35;
  const float MELTS_FROM = 0.3, EDGE = 0.5, BLUR = 0.03, FULL = 0.8;  // depths
  const float DRIFTS = 0.1, CRYSTALS = 0.06;
  const vec4 BUMPS = vec4(0.25, 0.4, 0.04, 0.1);
  float depth = edgeOf(share, -HOLLOWS * rock.height, 1.0);
  vec3 lip = -LIP * rock.bump * (1.0 - smoothstep(EDGE, FULL, depth));
  ground.albedo *= 1.0 - MELT * smoothstep(MELTS_FROM, EDGE, depth);
  Material snow = Material(
      SNOW * (1.0 + DRIFTS * grain.middle.w + CRYSTALS * (stones.albedo - 1.0)),
      flatBump(BUMPS.x * ripples.slope + BUMPS.y * grain.fine.yz) + BUMPS.z * rock.bump + BUMPS.w * stones.bump + lip,
      0.0);
  return mixed(ground, snow, smoothstep(EDGE - BLUR, EDGE + BLUR, depth));
}

// The textures smooth the sides of a sharp crest, on which nothing lies.
Cover coverOnFacet(Cover cover, vec3 facet, float close) {
  const float BARE = 0.4, HOLDS = 0.62;  // of the normal's y
  const float USUAL_CLIFF = 0.2, PER_CLIFF = 0.3, OUTWEIGHS = 8.0;
  float bare = close * (1.0 - smoothstep(BARE, HOLDS, facet.y + PER_CLIFF * max(climate.cliff - USUAL_CLIFF, 0.0)));
  cover.rock += OUTWEIGHS * bare;
  cover.snow *= 1.0 - bare;
  return cover;
}

// `gravel` is the colour and the share of a river's bed.
Material closeGroundAt(Survey s, vec3 offset, vec3 facet, vec4 gravel, float canopy) {
  const float SHARPEN = 0.6;  // footprints, since frames are averaged
  const float DRIFT_REPEATS = 601.0, RIPPLE_REPEATS = 2503.0;
  const float ALL_BLADES = 0.05, NO_BLADES = 0.7;  // of their reach
  const float SAND_EDGE = 3.0, ROCK_EDGE = 7.0, GRAVEL_EDGE = 2.0, STONES_IN_EDGE = 0.4, TUFTS_IN_EDGE = 0.6;
  vec3 at = patternPlace(offset);
  float footprint = SHARPEN * s.footprint * spacing.x;
  Cover c = coverOnFacet(s.cover, facet, closeShareAt(length(offset)));
  Material rock = rockAt(s, at, facet, footprint), stones = stonesAt(at, footprint, s.cover.rock);
  Relief ripples = reliefAt(WAVES, at.xz, c.snow > c.sand ? DRIFT_REPEATS : RIPPLE_REPEATS, footprint);

  Material ground =
      greenAt(s, at, footprint, stones, canopy, 1.0 - smoothstep(ALL_BLADES, NO_BLADES, length(offset) / grassReach));
  float soft = c.meadow + c.heath + c.forest + c.sand + 1e-4;
  ground = mixed(ground, sandOf(stones, ripples, s), edgeOf(c.sand / soft, -ground.height, SAND_EDGE));
  ground = mixed(ground, withScree(rock, stones, s, facet),
                 edgeOf(c.rock / (soft + c.rock),
                        rock.height + STONES_IN_EDGE * stones.height - TUFTS_IN_EDGE * ground.height, ROCK_EDGE));
  ground.albedo = mix(ground.albedo, siltColour(), c.silt);
  ground = mixed(ground, Material(gravel.rgb * stones.albedo, stones.bump, 0.0),
                 edgeOf(gravel.a, stones.height - ground.height, GRAVEL_EDGE));
  return underSnow(ground, c.snow, rock, stones, ripples, s.grain);
}

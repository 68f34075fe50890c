// The ground from close by: the cover's soft shares, made into rock, scree, turf, sand and snow with edges of their
// own.
#include "draw/landscape/materials.glsl"
#include "draw/landscape/paint.glsl"

uniform float grassReach;  // in metres, as far as blades stand

struct Material {
  vec3 albedo;
  vec3 bump;     // the gradient of its height
  float height;  // about 0; the higher of two materials shows where they meet
};

vec3 flatBump(vec2 slope) { return vec3(slope.x, 0.0, slope.y); }

// Rock is seen from whichever side it faces, so nothing stretches. The seams wander, and pass for joints.
Material rockAt(Survey s, vec3 at, float footprint) {
  const vec3 BUMPS = vec3(0.6, 0.7, 0.6), TONES = vec3(0.5, 0.75, 0.85), HEIGHTS = vec3(0.8, 0.9, 0.3);
  const float WARP = 70.0, SIDEWAYS = 1.15;
  const vec3 LICHEN = vec3(0.5, 0.35, -0.3);
  vec3 facing = abs(s.ground.normal) * vec3(SIDEWAYS, 1.0, SIDEWAYS) + 0.5 * vec3(s.grain.fine.x, 0.0, s.grain.fine.w);
  mat2x3 view =
      facing.y > max(facing.x, facing.z) ? ROCK_FROM_ABOVE : (facing.x > facing.z ? ROCK_FROM_EAST : ROCK_FROM_SOUTH);
  Material rock = Material(rockColour(s.site, s.grain), vec3(0.0), 0.0);
  vec2 uv = at * view;
  for (int size = 0; size < 3; ++size) {
    Relief r = reliefAt(ROCK, uv + (size == 0 ? WARP * s.grain.broad.xw : vec2(0.0)), ROCK_REPEATS[size], footprint);
    rock.albedo *= 1.0 + 2.0 * TONES[size] * r.tone;
    rock.bump += view * r.slope * BUMPS[size];
    rock.height += HEIGHTS[size] * r.height;
  }
  rock.albedo *= 1.0 + LICHEN * rock.height;
  return rock;
}

// `coarse` is the share of blocks among the pebbles.
Material stonesAt(vec3 at, float footprint, float coarse) {
  Relief small = reliefAt(STONES, at.xz, 4099.0, footprint), large = reliefAt(STONES, at.zx, 607.0, footprint);
  float onBlock = coarse * smoothstep(-0.17, -0.05, large.height);
  return Material(vec3(1.12 + 2.0 * mix(small.tone, large.tone, max(onBlock, 0.5 * coarse))),
                  flatBump(mix(small.slope, large.slope.yx, onBlock)),
                  0.5 * small.height + coarse * large.height + 0.15);
}

Material mixed(Material a, Material b, float share) {
  return Material(mix(a.albedo, b.albedo, share), mix(a.bump, b.bump, share), mix(a.height, b.height, share));
}

// A share from 0 to 1, with a sharp edge that follows `height`.
float edgeOf(float share, float height, float sharpness) {
  return clamp((share - 0.5 + 2.0 * height * sqrt(max(share * (1.0 - share), 0.0))) * sharpness + 0.5, 0.0, 1.0);
}

// Grass, the floor of a wood, or the wood's own top where its trees are not drawn.
Material greenAt(Survey s, vec3 at, float footprint, Material stones, float canopy, float amongBlades) {
  const float BLADES_SHADE = 0.6;
  const float LITTER_SEEN = 0.4;  // a footprint in metres, at which the floor has turned to undergrowth
  Relief blades = reliefAt(TURF, at.xz, 5003.0, footprint), tufts = reliefAt(TURF, at.zx, 331.0, footprint);
  Relief litter = reliefAt(LITTER, at.xz, 3001.0, footprint),
         crowns = reliefAt(CROWNS, at.xz + 30.0 * s.grain.middle.xw, 37.0, footprint);
  float open = s.cover.meadow + s.cover.heath + 1e-4;
  float heath = s.cover.heath / open;
  vec3 grass = grassColour(heath, s.grain);
  Material green = Material(grass * (1.0 + 1.3 * blades.tone + 0.7 * tufts.tone),
                            flatBump(0.5 * blades.slope + 0.5 * tufts.slope.yx), tufts.height + 0.5 * blades.height);
  Material soil = Material(grass * mix(vec3(1.0), stones.albedo, 0.55) * (1.0 + 0.5 * tufts.tone),
                           0.5 * stones.bump + flatBump(0.4 * tufts.slope.yx), green.height);
  green.albedo *= 1.0 - BLADES_SHADE * amongBlades;
  green = mixed(soil, green, edgeOf(mix(climate.sward.x, climate.sward.y, heath), tufts.height, 3.0));

  float moss = max(smoothstep(-0.15, 0.15, tufts.height + s.grain.fine.w), smoothstep(0.0, LITTER_SEEN, footprint));
  Material wood =
      Material(mix(paints.litter * (1.0 + 2.0 * litter.tone), mix(green.albedo, paints.forest, 0.45), 0.85 * moss),
               mix(flatBump(litter.slope), green.bump, moss), green.height);
  wood = mixed(wood, Material(forestColour(s.grain) * (1.0 + 1.8 * crowns.tone), flatBump(crowns.slope), 0.0), canopy);
  return mixed(
      green, wood,
      edgeOf(s.cover.forest / (s.cover.forest + open), mix(tufts.height, crowns.height, canopy), 1.0 + 2.0 * canopy));
}

// `gravel` is the colour and the share of a river's bed.
Material closeGroundAt(Survey s, vec3 offset, vec4 gravel, float canopy) {
  const float SHARPEN = 0.6;                       // footprints, since frames are averaged
  const float SCREE_FROM = 0.66, ALL_SCREE = 0.8;  // of the normal's y
  vec3 at = patternPlace(offset);
  float footprint = SHARPEN * s.footprint * spacing.x;
  Cover c = s.cover;
  Material rock = rockAt(s, at, footprint), stones = stonesAt(at, footprint, c.rock);
  Relief ripples = reliefAt(WAVES, at.xz, c.snow > c.sand ? 601.0 : 2503.0, footprint);

  // Debris gathers on the gentler rock, and in its gullies.
  float scree =
      smoothstep(SCREE_FROM, ALL_SCREE, s.ground.normal.y + 0.3 * shelterOf(s.site) - 0.25 * s.grain.middle.w - 0.05);
  Material stony =
      mixed(rock, Material(mix(paints.rock, paints.paleRock, 0.8) * stones.albedo, stones.bump, rock.height),
            edgeOf(0.85 * scree, -rock.height, 5.0));

  float shingle = edgeOf(clamp(0.25 + 2.0 * s.grain.fine.w, 0.0, 1.0), stones.height, 6.0);
  Material sand = mixed(Material(paints.sand * (1.0 + 0.3 * ripples.height + 0.25 * (stones.albedo - 1.0)),
                                 flatBump(0.3 * ripples.slope), 0.0),
                        Material(mix(paints.sand, paints.paleRock, 0.6) * stones.albedo, stones.bump, 0.0), shingle);

  Material ground = greenAt(s, at, footprint, stones, canopy, 1.0 - smoothstep(0.05, 0.7, length(offset) / grassReach));
  float left = c.meadow + c.heath + c.forest + 1e-4;
  ground = mixed(ground, sand, edgeOf(c.sand / (left += c.sand), -ground.height, 3.0));
  ground = mixed(ground, stony,
                 edgeOf(c.rock / (left += c.rock), 1.3 * rock.height + 0.4 * stones.height - 0.4 * ground.height, 6.0));
  ground.albedo = mix(ground.albedo, siltColour(), c.silt);
  ground = mixed(ground, Material(gravel.rgb * stones.albedo, stones.bump, 0.0),
                 edgeOf(gravel.a, stones.height - ground.height, 2.0));

  // Snow fills the hollows first. It ends in a rounded lip, beside which the ground is wet and shaded.
  const float LIP = 1.6, MELT = 0.35;
  float depth = edgeOf(c.snow, -1.5 * rock.height, 1.0);
  vec3 lip = -LIP * rock.bump * (1.0 - smoothstep(0.5, 0.8, depth));
  ground.albedo *= 1.0 - MELT * smoothstep(0.3, 0.5, depth);
  return mixed(ground,
               Material(SNOW * (1.0 + 0.1 * s.grain.middle.w),
                        flatBump(0.22 * ripples.slope + 0.4 * s.grain.fine.yz) + 0.08 * rock.bump + lip, 0.0),
               smoothstep(0.47, 0.53, depth));
}

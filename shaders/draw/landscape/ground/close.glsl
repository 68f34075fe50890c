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

// Rock is seen from whichever side it faces, so nothing stretches. The seams wander, and pass for joints. Each size of
// its pattern is shifted about by the next larger, which hides its repeats. `facet` is the normal of the triangle.
Material rockAt(Survey s, vec3 at, vec3 facet, float footprint) {
  const vec4 BUMPS = vec4(0.9, 0.7, 0.5, 0.35), TONES = vec4(0.9, 1.0, 1.2, 1.1), HEIGHTS = vec4(0.9, 0.8, 0.45, 0.25);
  const vec4 SHIFTS = vec4(160.0, 22.0, 2.5, 2.0);  // in metres
  const float SIDEWAYS = 1.15, HOLLOWS = 1.1, UNDERSIDES = 0.55, FACETS = 0.55;
  const vec3 WEATHERING = vec3(0.25, 0.15, -0.1);
  vec3 facing = abs(facet) * vec3(SIDEWAYS, 1.0, SIDEWAYS) + 0.4 * vec3(s.grain.fine.x, 0.0, s.grain.fine.w);
  mat2x3 view =
      facing.y > max(facing.x, facing.z) ? ROCK_FROM_ABOVE : (facing.x > facing.z ? ROCK_FROM_EAST : ROCK_FROM_SOUTH);
  Material rock = Material(rockColour(s.site, s.grain), vec3(0.0), 0.0);
  vec2 uv = at * view, shift = vec2(s.grain.broad.x, 0.4 * s.grain.broad.w);
  for (int size = 0; size < 4; ++size) {
    Relief r = reliefAt(ROCK, uv + SHIFTS[size] * shift, ROCK_REPEATS[size], footprint);
    rock.albedo *= max(1.0 + TONES[size] * r.tone, 0.1);
    rock.bump += view * r.slope * BUMPS[size];
    rock.height += HEIGHTS[size] * r.height;
    shift = size == 0 ? s.grain.middle.xw : s.grain.fine.xw;
  }
  rock.albedo *= max(1.0 + (HOLLOWS + WEATHERING) * rock.height, 0.2);
  // What faces down is hidden from the sky, which gives rock its form in the shade too.
  rock.albedo *= clamp(1.0 - UNDERSIDES * rock.bump.y, 0.35, 1.4);
  rock.bump += FACETS * (s.ground.normal - facet / max(dot(facet, s.ground.normal), 0.4));
  return rock;
}

// `coarse` is the share of blocks among the pebbles.
Material stonesAt(vec3 at, float footprint, float coarse) {
  Relief small = reliefAt(STONES, at.xz, 4099.0, footprint), large = reliefAt(STONES, at.zx, 607.0, footprint);
  float onBlock = coarse * smoothstep(-0.17, -0.05, large.height);
  return Material(vec3(1.1 + 1.7 * mix(small.tone, large.tone, max(onBlock, 0.5 * coarse))),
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
  Material green = Material(grass * (1.0 + 1.3 * blades.tone + 0.6 * tufts.tone + vec3(0.9, 0.6, 0.4) * tufts.height),
                            flatBump(0.5 * blades.slope + 0.5 * tufts.slope.yx), tufts.height + 0.5 * blades.height);
  // Pebbles stand out of the soil where the wind has thinned it.
  Material soil = Material(grass * (1.0 + 0.5 * litter.tone + 0.4 * tufts.tone + 0.3 * tufts.height),
                           flatBump(0.15 * litter.slope + 0.25 * tufts.slope.yx) + 0.12 * stones.bump, green.height);
  float pebble = smoothstep(0.0, 0.02, stones.height - 0.1 + 0.25 * tufts.height + 0.4 * s.grain.fine.w);
  soil =
      mixed(soil, Material(mix(grass, paints.paleRock, 0.7) * stones.albedo, 0.8 * stones.bump, green.height), pebble);
  green.albedo *= 1.0 - BLADES_SHADE * amongBlades;
  green = mixed(soil, green, edgeOf(mix(climate.sward.x, climate.sward.y, heath), tufts.height, 3.0));

  // Where it is too steep for trees, a wood is scrub.
  float scrub = 1.0 - smoothstep(0.72, 0.8, s.ground.normal.y);
  float moss = max(smoothstep(-0.15, 0.15, tufts.height + s.grain.fine.w), smoothstep(0.0, LITTER_SEEN, footprint));
  Material wood =
      Material(mix(paints.litter * (1.0 + 2.0 * litter.tone), mix(green.albedo, paints.forest, 0.45), 0.85 * moss),
               mix(flatBump(litter.slope), green.bump, moss), green.height);
  wood = mixed(wood,
               Material(mix(paints.forest, grass, 0.4) * (1.0 + 2.5 * tufts.tone + blades.tone),
                        flatBump(1.5 * tufts.slope.yx), green.height),
               scrub);
  wood = mixed(wood, Material(forestColour(s.grain) * (1.0 + 1.8 * crowns.tone), flatBump(crowns.slope), 0.0), canopy);
  return mixed(
      green, wood,
      edgeOf(s.cover.forest / (s.cover.forest + open), mix(tufts.height, crowns.height, canopy), 1.0 + 2.0 * canopy));
}

// `gravel` is the colour and the share of a river's bed.
Material closeGroundAt(Survey s, vec3 offset, vec3 facet, vec4 gravel, float canopy) {
  const float SHARPEN = 0.6;                       // footprints, since frames are averaged
  const float SCREE_FROM = 0.66, ALL_SCREE = 0.8;  // of the normal's y
  vec3 at = patternPlace(offset);
  float footprint = SHARPEN * s.footprint * spacing.x;
  // The textures smooth a sharp crest's sides, on which nothing lies.
  float holds = smoothstep(0.4, 0.62, facet.y + 0.3 * max(climate.cliff - 0.2, 0.0));
  Cover c = s.cover;
  c.rock += 8.0 * (1.0 - holds) * closeShareAt(length(offset));
  c.snow *= mix(1.0, holds, closeShareAt(length(offset)));
  Material rock = rockAt(s, at, facet, footprint), stones = stonesAt(at, footprint, s.cover.rock);
  Relief ripples = reliefAt(WAVES, at.xz, c.snow > c.sand ? 601.0 : 2503.0, footprint);

  // Debris gathers on the gentler rock, and in its gullies.
  float scree = smoothstep(SCREE_FROM, ALL_SCREE,
                           min(s.ground.normal.y, facet.y) + 0.3 * shelterOf(s.site) - 0.25 * s.grain.middle.w - 0.05);
  Material stony = mixed(
      rock,
      Material(mix(rock.albedo, paints.paleRock, 0.4) * stones.albedo, stones.bump + 0.35 * rock.bump, rock.height),
      edgeOf(0.85 * scree, -rock.height, 5.0));

  float shingle = edgeOf(clamp(0.25 + 2.0 * s.grain.fine.w, 0.0, 1.0), stones.height, 6.0);
  Material sand = mixed(Material(paints.sand * (1.0 + 0.3 * ripples.height + 0.25 * (stones.albedo - 1.0)),
                                 flatBump(0.14 * ripples.slope) + 0.15 * stones.bump, 0.0),
                        Material(mix(paints.sand, paints.paleRock, 0.6) * stones.albedo, stones.bump, 0.0), shingle);

  Material ground = greenAt(s, at, footprint, stones, canopy, 1.0 - smoothstep(0.05, 0.7, length(offset) / grassReach));
  float left = c.meadow + c.heath + c.forest + 1e-4;
  ground = mixed(ground, sand, edgeOf(c.sand / (left += c.sand), -ground.height, 3.0));
  ground = mixed(ground, stony,
                 edgeOf(c.rock / (left += c.rock), rock.height + 0.4 * stones.height - 0.6 * ground.height, 7.0));
  ground.albedo = mix(ground.albedo, siltColour(), c.silt);
  ground = mixed(ground, Material(gravel.rgb * stones.albedo, stones.bump, 0.0),
                 edgeOf(gravel.a, stones.height - ground.height, 2.0));

  // Snow fills the hollows first. It ends in a rounded lip, beside which the ground is wet and shaded.
  const float LIP = 1.6, MELT = 0.35;
  float depth = edgeOf(c.snow, -1.5 * rock.height, 1.0);
  vec3 lip = -LIP * rock.bump * (1.0 - smoothstep(0.5, 0.8, depth));
  ground.albedo *= 1.0 - MELT * smoothstep(0.3, 0.5, depth);
  return mixed(
      ground,
      Material(SNOW * (1.0 + 0.1 * s.grain.middle.w + 0.06 * (stones.albedo - 1.0)),
               flatBump(0.25 * ripples.slope + 0.4 * s.grain.fine.yz) + 0.04 * rock.bump + 0.1 * stones.bump + lip,
               0.0),
      smoothstep(0.47, 0.53, depth));
}

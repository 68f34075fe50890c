#version 330 core
// Draws one of the tiling patterns of materials.glsl: its height and its tone, from 0 to 1, and how many texels deep it
// is.
#include "draw/hash.glsl"
#pragma variants "ROCK STONES TURF LITTER WAVES CROWNS"

uniform float side;
out vec4 result;

// A cell of a Voronoi diagram that repeats.
struct Cell {
  vec4 random;
  vec2 fromCentre;  // in cells, as is the next
  float toBorder;
};

Cell cellAt(vec2 uv, ivec2 cells) {
  vec2 at = uv * vec2(cells);
  Cell found = Cell(vec4(0.0), vec2(9.0), 0.0);
  vec2 second = vec2(8.0);
  for (int i = 0; i < 9; ++i) {
    ivec2 cell = ivec2(floor(at)) + ivec2(i % 3, i / 3) - 1;
    vec2 from = at - vec2(cell) - hash4(wrapped(cell, cells), cells.x).xy;
    if (dot(from, from) < dot(found.fromCentre, found.fromCentre)) {
      second = found.fromCentre;
      found = Cell(hash4(wrapped(cell, cells), -cells.x), from, 0.0);
    } else if (dot(from, from) < dot(second, second)) {
      second = from;
    }
  }
  found.toBorder = dot(0.5 * (second + found.fromCentre), normalize(second - found.fromCentre));
  return found;
}

// The highest of some ellipsoids, one in each cell, which may overlap. It gives the height and the tone; `sizes` are
// the least and the greatest radius.
vec2 heapAt(vec2 uv, int cells, vec2 sizes, float slenderness, float pointedness) {
  vec2 at = uv * float(cells), top = vec2(0.0);
  for (int i = 0; i < 9; ++i) {
    ivec2 cell = ivec2(floor(at)) + ivec2(i % 3, i / 3) - 1;
    vec4 random = hash4(wrapped(cell, ivec2(cells)), cells), more = hash4(wrapped(cell, ivec2(cells)), -cells);
    vec2 along = vec2(cos(6.2832 * random.z), sin(6.2832 * random.z)), from = at - vec2(cell) - random.xy;
    float radius = mix(sizes.x, sizes.y, random.w * random.w);
    float aside = length(vec2(dot(from, along), slenderness * dot(from, vec2(-along.y, along.x)))) / radius;
    float height =
        aside < 1.0 ? radius * mix(sqrt(1.0 - aside * aside), 1.0 - aside, pointedness) * (0.7 + 0.3 * more.x) : 0.0;
    if (height > top.x) top = vec2(height, more.y);
  }
  return top;
}

vec2 bent(vec2 uv, int cells, float by) { return uv + by * fractalNoise(uv, ivec2(cells), 4).xy; }

void main() {
  vec2 uv = gl_FragCoord.xy / side;
  vec4 grit = fractalNoise(uv, ivec2(32), 4), patches = fractalNoise(uv, ivec2(4), 4);
#if defined(ROCK)
  // Blocks within blocks, each standing out or set back, with a tilted face and worn edges. They lie in beds.
  float height = 0.0, tone = 0.0, depth = 1.0;
  uv = bent(uv, 5, 0.035);
  for (ivec2 cells = ivec2(3, 4); cells.x < 60; cells = cells * 5 / 2 + 1, depth *= 0.42) {
    Cell block = cellAt(uv, cells);
    float open = smoothstep(-0.15, 0.25, fractalNoise(uv, cells + 1, 2).z);
    float joint = open * (1.0 - smoothstep(0.0, 0.05 + 0.002 * float(cells.x), block.toBorder));
    float face = 0.75 * (block.random.x - 0.5) + dot(block.fromCentre, block.random.yz - 0.5);
    height += depth * (face * smoothstep(-0.04, 0.14, block.toBorder) + 0.6 * min(block.toBorder, 0.3) - 0.06 * joint);
    tone += sqrt(depth) * (0.16 * (block.random.w - 0.5) - 0.07 * joint);
    uv += (block.random.yz - 0.5) / vec2(cells);  // so that smaller joints end at larger ones
  }
  result = vec4(0.39 + 0.55 * height + 0.03 * grit.x, 0.52 + tone + 0.22 * grit.y + 0.15 * patches.w, 110.0, 0.0);
#elif defined(STONES)
  uv = bent(uv, 24, 0.012);
  vec2 top = vec2(0.02 * grit.x, 0.4 + grit.y);
  for (int cells = 9; cells < 70; cells = cells * 5 / 2) {
    vec2 stone = heapAt(uv, cells, vec2(0.1, cells < 20 ? 0.55 : 0.8), 1.35, 0.3) * vec2(16.0 / float(cells), 1.0);
    if (stone.x > max(top.x, 0.0)) top = stone;
  }
  result = vec4(0.3 + 0.7 * top.x, (0.36 + 0.36 * top.y + 0.2 * grit.z) * mix(0.6, 1.08, smoothstep(0.0, 0.1, top.x)),
                38.0, 0.0);
#elif defined(TURF)
  vec2 top = vec2(0.0);
  for (int cells = 31; cells < 70; cells += 7) {
    vec2 blade = heapAt(uv, cells, vec2(0.7, 1.0), 7.0, 0.3);
    if (blade.x > top.x) top = blade;
  }
  vec4 tufts = fractalNoise(uv, ivec2(12), 3);
  result = vec4(0.4 + 0.2 * top.x + 0.7 * tufts.x, 0.25 + 0.3 * top.x + 0.2 * top.y + 0.4 * tufts.x + 0.2 * patches.y,
                9.0, 0.0);
#elif defined(LITTER)
  vec2 top = vec2(0.0);
  for (int cells = 8; cells < 60; cells += 8) {
    vec2 fallen = cells % 16 == 0 ? heapAt(uv, cells, vec2(0.2, 0.55), 1.8, 0.0)
                                  : heapAt(uv, cells, vec2(0.5, 1.0), 200.0 / float(cells), 0.0);
    if (fallen.x > top.x) top = fallen;
  }
  result = vec4(0.4 + 0.3 * top.x + 0.5 * patches.x, 0.34 + 0.5 * top.y * step(0.01, top.x) + 0.35 * grit.y, 7.0, 0.0);
#elif defined(WAVES)
  // Waves of every length, with sharp crests, mostly running along x. The tone is a net of foam.
  float height = 0.0;
  for (int i = 0; i < 40; ++i) {
    vec4 random = hash4(ivec2(i), 0);
    float count = 3.0 * pow(1.065, float(i)), angle = 2.0 * (random.x - 0.5);
    vec2 turns = round(count * vec2(cos(angle), sin(angle)));
    height += (exp(sin(6.2832 * (dot(uv, turns) + random.y + patches[i & 3])) - 1.0) - 0.466) / pow(count, 1.15);
  }
  float foam = 0.0;
  for (int cells = 9; cells < 60; cells *= 2)
    foam += 0.33 * exp(-7.0 * cellAt(bent(uv, 8, 0.05), ivec2(cells)).toBorder);
  result = vec4(0.5 + 0.7 * height, 0.1 + foam + 0.3 * grit.x, 90.0, 0.0);
#else
  vec2 crown = heapAt(bent(uv, 64, 0.006), 40, vec2(0.6, 1.0), 1.0, 0.6);
  result = vec4(0.15 + 0.8 * crown.x, 0.1 + 0.7 * crown.x + 0.25 * crown.y + 0.3 * patches.x, 24.0, 0.0);
#endif
}

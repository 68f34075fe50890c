#version 330 core
// Fills tiles of one level from a finite field. Beyond its edge come its surroundings, or else the edge goes on.
#include "kernels/dialect.glsl"
#pragma variants "- FLAT_SEA"
#pragma variants "- SURROUNDINGS"

#include "kernels/waves.glsl"

#include "kernels/surroundings.glsl"

uniform sampler2D samples;
uniform int level;
uniform ivec2 offset;  // from a texel to its point of the level
out float height;

// If the map has its sea's surface, which is given a bed. The first two are in the unit of the samples.
uniform float sea;
uniform float deepest;
uniform sampler2D bed;  // as bedUnder()

uniform sampler2D edges;  // as MapSurroundings::edges(), if it has surroundings
uniform vec2 period;

void main() {
  ivec2 size = textureSize(samples, 0), point = (ivec2(gl_FragCoord.xy) + offset) * (1 << level);
  ivec2 p = clamp(point, ivec2(0), size - 1);
  vec2 place = vec2(p);
#ifdef SURROUNDINGS
  vec2 last = vec2(max(size - 1, 1));
  place = placeOnMap(vec2(point), last, period);
#endif
  vec2 uv = (place + 0.5) / vec2(size);
  height = level == 0 && p == point ? texelFetch(samples, p, 0).r : textureLod(samples, uv, float(level) - 0.5).r;
#ifdef FLAT_SEA
  const float ROUNDING = 1e-4;  // of the depth: what filtering may add to the sea's height
  if (height <= sea + ROUNDING * deepest) height = sea - deepest * textureLod(bed, uv, 0.0).r;
#endif
#ifdef SURROUNDINGS
  vec2 edge = textureLod(edges, (vec2(p) / last * float(EDGE_TEXELS - 1) + 0.5) / float(EDGE_TEXELS), 0.0).xy;
  if (p != point) height = mix(edge.x, height, mirrorWeightAt(vec2(point), last, edge.y));
#endif
}

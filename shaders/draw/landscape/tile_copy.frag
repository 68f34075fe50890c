#version 330 core
// Fills tiles of one level from a finite field, whose edge goes on for ever.
#pragma variants "- FLAT_SEA"

uniform sampler2D samples;
uniform int level;
uniform ivec2 offset;  // from a texel to its point of the level
out float height;

// If the map has its sea's surface, which is given a bed. The first two are in the unit of the samples.
uniform float sea;
uniform float deepest;
uniform sampler2D bed;  // as bedUnder()

void main() {
  ivec2 size = textureSize(samples, 0);
  ivec2 p = clamp((ivec2(gl_FragCoord.xy) + offset) * (1 << level), ivec2(0), size - 1);
  height = level == 0 ? texelFetch(samples, p, 0).r
                      : textureLod(samples, (vec2(p) + 0.5) / vec2(size), float(level) - 0.5).r;
#ifdef FLAT_SEA
  const float ROUNDING = 1e-4;  // of the depth: what filtering may add to the sea's height
  if (height <= sea + ROUNDING * deepest) height = sea - deepest * textureLod(bed, (vec2(p) + 0.5) / vec2(size), 0.0).r;
#endif
}

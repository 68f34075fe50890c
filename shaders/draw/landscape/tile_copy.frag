#version 330 core
// Fills tiles of one level from a finite field, whose edge goes on for ever.

uniform sampler2D samples;
uniform int level;
uniform ivec2 offset;  // from a texel to its point of the level
out float height;

void main() {
  ivec2 size = textureSize(samples, 0);
  ivec2 p = clamp((ivec2(gl_FragCoord.xy) + offset) * (1 << level), ivec2(0), size - 1);
  height = level == 0 ? texelFetch(samples, p, 0).r
                      : textureLod(samples, (vec2(p) + 0.5) / vec2(size), float(level) - 0.5).r;
}

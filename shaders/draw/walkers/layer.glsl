// Reads what the paths or the crowd have added up.
#include "draw/colour.glsl"
#pragma variants "- CROWD"

uniform sampler2D layer;
uniform int dark;

#ifdef CROWD
#include "draw/palette.glsl"
uniform float level;    // of the mipmaps, whose texels hold enough walkers to give their density
uniform float highest;  // in walkers a pixel, at the end of the palette
uniform float decades;

// Linear colour, and opacity. Four taps hide the squares of the mipmap.
vec4 walkersAt(ivec2 pixel) {
  vec2 size = vec2(textureSize(layer, 0));
  vec2 place = (vec2(pixel) + 0.5) / size, reach = 0.5 * exp2(level) / size;
  float density = 0.0;
  for (int i = 0; i < 4; ++i)
    density += textureLod(layer, place + reach * vec2(ivec2(i & 1, i >> 1) * 2 - 1), level).r / 4.0;
  float position = 1.0 + log2(max(density / highest, 1e-9)) / (decades * log2(10.0));
  return vec4(toLinear(paletteColour(position)), 1.0 - exp(-texelFetch(layer, pixel, 0).g));
}
#else
// Linear colour, and opacity. On a dark ground, places that are crossed again and again turn white.
vec4 walkersAt(ivec2 pixel) {
  vec4 sum = texelFetch(layer, pixel, 0);
  vec3 colour = sum.rgb / max(sum.a, 1e-6);
  float heat = 1.0 - exp(-0.12 * max(sum.a - 1.0, 0.0));
  return vec4(dark != 0 ? mix(colour, vec3(1.0), heat) : colour * (0.55 - 0.4 * heat), 1.0 - exp(-1.3 * sum.a));
}
#endif

#version 330 core
#include "draw/flat/flat.glsl"

uniform sampler2D picture;
uniform vec4 backdrop;
uniform float brightens;  // 1 on the usual dark background, and otherwise 0
out vec4 result;

// Mipmaps average sRGB values, which dims thin bright lines. What is brighter than the background gets that back.
const float BACKGROUND = 0.1, GAIN_PER_LEVEL = 0.8;

void main() {
  vec2 texels = vec2(textureSize(picture, 0));
  vec2 world = worldAt();
  vec4 colour = textureLod(picture, sharpUv(world, texels), mipLevel());
  colour.rgb += brightens * max(colour.rgb - BACKGROUND, 0.0) * min(GAIN_PER_LEVEL * mipLevel(), 1.0);
  result = onGrid(world, texels) ? colour : backdrop;
}

#version 330 core
#include "draw/flat.glsl"

uniform sampler2D picture;
uniform vec3 backdrop;
out vec4 result;

void main() {
  vec2 texels = vec2(textureSize(picture, 0));
  vec2 world = worldAt();
  // Mipmaps average sRGB values, which dims thin bright lines; the gain gives that back.
  vec3 colour = textureLod(picture, sharpUv(world, texels), mipLevel()).rgb;
  colour += max(colour - 0.1, 0.0) * min(0.8 * mipLevel(), 1.0);
  result = vec4(onGrid(world, texels) ? colour : backdrop, 1.0);
}

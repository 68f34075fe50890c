#version 330 core
#include "draw/flat.glsl"

uniform sampler2D picture;
uniform vec3 backdrop;
out vec4 result;

void main() {
  vec2 texels = vec2(textureSize(picture, 0));
  vec2 world = worldAt();
  result = vec4(onGrid(world, texels) ? textureLod(picture, sharpUv(world, texels), mipLevel()).rgb : backdrop, 1.0);
}

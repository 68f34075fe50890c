#version 330 core
// Turns what patterns.frag drew into a layer of materials.glsl.

uniform sampler2D pattern;
out vec4 result;

vec3 texelAt(int x, int y) {
  return texelFetch(pattern, (ivec2(gl_FragCoord.xy) + ivec2(x, y)) & (textureSize(pattern, 0) - 1), 0).xyz;
}

void main() {
  vec3 here = texelAt(0, 0);
  vec2 slope = 0.5 * here.z * vec2(texelAt(1, 0).x - texelAt(-1, 0).x, texelAt(0, 1).x - texelAt(0, -1).x);
  result = vec4(here.x, 0.5 + 0.25 * slope, here.y);
}

#version 330 core
// The light of the ice that spreads in the lens, at half the size.

uniform sampler2D light;
out vec4 result;

void main() {
  vec4 here = textureLod(light, 2.0 * gl_FragCoord.xy / vec2(textureSize(light, 0)), 0.0);
  result = vec4(max(here.rgb - 0.15, 0.0) * vec3(0.45, 0.7, 1.0) * here.a, 0.0);
}

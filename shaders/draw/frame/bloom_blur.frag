#version 330 core
// One step down or up the pyramid of the bloom. Four filtered taps weigh a block of the source like a tent.

uniform sampler2D source;
uniform vec2 size;  // of the target
out vec4 result;

const float REACH = 0.75;  // in texels of the source

void main() {
  vec2 texel = 1.0 / vec2(textureSize(source, 0));
  result = vec4(0.0);
  for (int i = 0; i < 4; ++i) {
    vec2 aside = REACH * (vec2(i & 1, i >> 1) * 2.0 - 1.0);
    result += textureLod(source, gl_FragCoord.xy / size + aside * texel, 0.0) / 4.0;
  }
}

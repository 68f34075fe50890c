#version 330 core
// Depth of field. A pixel gathers those around it whose circles of confusion reach it.
#include "draw/temporal_noise.glsl"

uniform sampler2D light;
uniform sampler2D depths;
uniform float sharp;   // the depth that is in focus
uniform float spread;  // the radius of the circle of what is infinitely far, in pixels
uniform float widest;
out vec4 result;

// Below 0 in front of the focus.
float circleAt(ivec2 pixel) {
  return clamp(spread * (1.0 - sharp / depthFrom(texelFetch(depths, pixel, 0).r)), -widest, widest);
}

void main() {
  const int TAPS = 32;
  const float TURN = 6.2832, GOLDEN_ANGLE = 2.39996;
  float own = circleAt(ivec2(gl_FragCoord.xy));
  result = texelFetch(light, ivec2(gl_FragCoord.xy), 0);
  for (int i = 1; i <= TAPS; ++i) {
    // Taps are densest near the middle, where small circles need them, and weigh as the rings that they stand for.
    float outward = (float(i) - interleavedGradientNoise(1)) / float(TAPS),
          angle = GOLDEN_ANGLE * float(i) + TURN * interleavedGradientNoise(0);
    ivec2 pixel =
        ivec2(clamp(gl_FragCoord.xy + widest * outward * vec2(cos(angle), sin(angle)), vec2(0.0), size - 0.5));
    float circle = circleAt(pixel);
    float reach = circle > own ? min(abs(circle), abs(own)) : abs(circle);  // what is behind cannot blur over it
    float fraction = clamp(reach - widest * outward + 0.5, 0.0, 1.0) * 2.0 / float(i + 2);
    result = mix(result, texelFetch(light, pixel, 0), fraction);
  }
}

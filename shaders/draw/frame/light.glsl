// Reads what the passes drew; its uniforms come from Compositor.
#pragma variants "- SUPERSAMPLED"

uniform sampler2D light;
uniform float exposure;

#ifdef SUPERSAMPLED
const int SAMPLES = 4;
#else
const int SAMPLES = 1;
#endif

// Half floats end here, and what overflowed them would spoil every sum that it entered.
const float BRIGHTEST = 60000.0;

// One of a pixel's samples: exposed light, and how much of it is the subject rather than the background.
vec4 sampleOf(ivec2 pixel, int which) {
#ifdef SUPERSAMPLED
  vec4 drawn = texelFetch(light, 2 * pixel + ivec2(which & 1, which >> 1), 0);
#else
  vec4 drawn = texelFetch(light, pixel, 0);
#endif
  return vec4(exposure * clamp(drawn.rgb, 0.0, BRIGHTEST), drawn.a);
}

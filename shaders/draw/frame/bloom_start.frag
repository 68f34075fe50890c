#version 330 core
// The bright pass of the bloom: the light that is too bright for the display, at half resolution.
#include "draw/colour.glsl"
#include "draw/frame/light.glsl"

uniform ivec2 lastPixel;
out vec4 result;

const float THRESHOLD = 1.0;  // of exposed light; the tone curve shows this at about 90% of white
const float CEILING = 40.0;   // or a glint of one pixel would flash as it came and went

void main() {
  vec3 sum = vec3(0.0);
  for (int i = 0; i < 4; ++i) {
    vec3 seen = sampleOf(min(2 * ivec2(gl_FragCoord.xy) + ivec2(i & 1, i >> 1), lastPixel), 0).rgb;
    float brightness = max(largestOf(seen), THRESHOLD);
    sum += seen * (min(brightness, CEILING) - THRESHOLD) / brightness;
  }
  result = vec4(sum / 4.0, 0.0);
}

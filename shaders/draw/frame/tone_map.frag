#version 330 core
// The end of every 3D frame: adds the bloom, maps light to the display, anti-aliases and dithers.
#include "draw/colour.glsl"
#include "draw/frame/light.glsl"
#include "draw/frame/tone.glsl"
#pragma variants "- BLOOM"
#pragma variants "- SMOOTH_EDGES"
#pragma variants "- AUTO_EXPOSURE"
#pragma variants "- CUT_OUT"

uniform sampler2D bloom;
uniform float bloomStrength;
uniform sampler2D autoExposure;
uniform vec2 size;
uniform vec4 background;
out vec4 result;

vec3 glow = vec3(0.0);
float gain = 1.0;

vec4 shown(vec4 seen) {
#ifdef CUT_OUT
  // The background goes in after the curve, so that it is just the colour that was chosen.
  return mix(background, vec4(toDisplay(toneMap(gain * (seen.rgb / max(seen.a, 1e-4) + glow))), 1.0), min(seen.a, 1.0));
#else
  return vec4(toDisplay(toneMap(gain * (seen.rgb + glow))), seen.a);
#endif
}

#ifdef SMOOTH_EDGES
// With one sample a pixel, the steps of an edge are blurred along it: the idea of Lottes's FXAA (2009).
const float FAINTEST_EDGE = 0.08;  // in the display's brightness, from 0 to 1
const float LONGEST_BLUR = 2.0;    // in pixels each way

vec4 shownAt(vec2 offset) {
  vec4 drawn = textureLod(light, (gl_FragCoord.xy + offset) / size, 0.0);
  return shown(vec4(exposure * clamp(drawn.rgb, 0.0, BRIGHTEST), drawn.a));
}

vec4 smoothed(vec4 here) {
  vec4 corners = vec4(shownAt(vec2(-0.5, -0.5)).g, shownAt(vec2(0.5, -0.5)).g, shownAt(vec2(-0.5, 0.5)).g,
                      shownAt(vec2(0.5, 0.5)).g);
  vec2 gradient = vec2(dot(corners, vec4(-1.0, 1.0, -1.0, 1.0)), dot(corners, vec4(-1.0, -1.0, 1.0, 1.0))) / 2.0;
  float contrast = length(gradient);
  // An edge near an axis has long steps, and takes a long blur.
  float reach = min(0.5 * contrast / (min(abs(gradient.x), abs(gradient.y)) + 1e-4), LONGEST_BLUR);
  vec2 along = vec2(-gradient.y, gradient.x) * reach / (contrast + 1e-4);
  vec4 blurred = (here + shownAt(along) + shownAt(-along)) / 3.0;
  return mix(here, blurred, smoothstep(FAINTEST_EDGE, 2.0 * FAINTEST_EDGE, contrast));
}
#else
vec4 smoothed(vec4 here) { return here; }
#endif

void main() {
#ifdef AUTO_EXPOSURE
  gain = texelFetch(autoExposure, ivec2(0), 0).r;
#endif
#ifdef BLOOM
  glow = bloomStrength * textureLod(bloom, gl_FragCoord.xy / size, 0.0).rgb;
#endif
  // Samples are averaged after the curve, or one bright sample would outweigh the rest and leave the edge hard.
  vec4 sum = vec4(0.0);
  for (int i = 0; i < SAMPLES; ++i) sum += shown(sampleOf(ivec2(gl_FragCoord.xy), i));
  result = smoothed(sum / float(SAMPLES));
  result.rgb += (gradientNoise(gl_FragCoord.xy) - 0.5) / 255.0;
}

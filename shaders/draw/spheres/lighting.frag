#version 330 core
// Lights what spheres.frag left, with a soft shadow and screen-space ambient occlusion. Lengths are in diameters.
#include "draw/palette.glsl"
#include "draw/spheres/backdrop.glsl"
#pragma variants "TAPS=4 TAPS=12"

uniform sampler2D surfaces;
uniform sampler2D depths;
uniform sampler2D shadowDepths;
uniform mat3 toSunView;  // from view space to the sun's, whose origin is the cluster's centre
uniform vec3 eyeInSunView;
uniform float radius;  // of the cluster
out vec4 result;

float depthAt(vec2 uv) { return depthFrom(textureLod(depths, uv, 0.0).r); }

// A point of a spiral that differs from pixel to pixel: its direction, and how far along it is from 0 to 1.
vec3 spiralTap(int i) {
  const float GOLDEN_ANGLE = 2.39996, TURN = 6.2832;
  float angle = GOLDEN_ANGLE * float(i) + TURN * gradientNoise(gl_FragCoord.xy);
  return vec3(cos(angle), sin(angle), (float(i) + gradientNoise(gl_FragCoord.xy)) / float(TAPS));
}

// How much a tap is hidden by what stands in front of it. Taps reach from one particle away to a sixth of the cluster.
float occlusionAt(vec3 tap, vec2 uv, float depth) {
  const float NEAREST = 0.8, RADII_PER_REACH = 5.0;
  const float UNRELATED = 0.004;  // what is far in front hides less
  float reach = NEAREST * pow(max(radius / RADII_PER_REACH, 2.0), tap.z);
  float nearer = (depth - depthAt(uv + tap.xy * reach * focal / depth / size)) / reach;
  return clamp(nearer, 0.0, 1.0) / (1.0 + UNRELATED * nearer * nearer);
}

float sunlitAt(vec3 tap, vec3 inShadowMap) {
  const float PENUMBRA = 0.3, PENUMBRA_OF_MAP = 0.003;
  const float LIT_BEHIND = 0.5, DARK_BEHIND = 3.0;  // how far behind the nearest surface
  vec2 aside = tap.xy * sqrt(tap.z) * (PENUMBRA_OF_MAP + PENUMBRA / radius);
  float blocker = textureLod(shadowDepths, inShadowMap.xy + aside, 0.0).r;
  return 1.0 - smoothstep(LIT_BEHIND, DARK_BEHIND, (inShadowMap.z - blocker) * 2.0 * radius);
}

const float SHADOW_BIAS = 0.6;  // along the normal
const float OCCLUSION = 1.25, LEAST_OPEN = 0.02, OCCLUSION_CONTRAST = 1.5;
const vec3 FROM_BELOW = vec3(0.16, 0.12, 0.11), FROM_ABOVE = vec3(0.42, 0.5, 0.68), SUN_LIGHT = vec3(1.5, 1.36, 1.14);
const float WRAP = 0.12;  // the sun's light at a right angle to it
const float GLINT = 0.25, SHININESS = 40.0;
// The far side fades towards the backdrop, between these shares of the cluster's depth.
const float FADE_START = 0.35, FADE_END = 0.95, KEPT_AT_BACK = 0.1;

void main() {
  vec2 uv = gl_FragCoord.xy / size;
  if (textureLod(depths, uv, 0.0).r == 1.0) discard;
  vec4 surface = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
  float depth = depthAt(uv);
  vec3 position = viewRay(gl_FragCoord.xy) * depth;
  vec3 normal = surface.xyz;
  vec3 sunNormal = toSunView * normal;
  vec3 inShadowMap =
      (eyeInSunView + toSunView * position + SHADOW_BIAS * sunNormal) / (2.0 * radius) * vec3(1.0, 1.0, -1.0) + 0.5;

  float occlusion = 0.0, sunlit = 0.0;
  for (int i = 0; i < TAPS; ++i) {
    vec3 tap = spiralTap(i);
    occlusion += occlusionAt(tap, uv, depth);
    sunlit += sunlitAt(tap, inShadowMap);
  }
  float open = pow(max(1.0 - OCCLUSION * occlusion / float(TAPS), LEAST_OPEN), OCCLUSION_CONTRAST);
  sunlit /= float(TAPS);

  vec3 albedo = toLinear(paletteColour(surface.w));
  vec3 sky = mix(FROM_BELOW, FROM_ABOVE, 0.5 + 0.5 * (axes * normal).y);
  vec3 light = albedo * (sky * open + SUN_LIGHT * sunlit * max(mix(sunNormal.z, 1.0, WRAP), 0.0));
  vec3 halfway = normalize(vec3(0.0, 0.0, 1.0) - toSunView * normalize(position));
  light += GLINT * sunlit * pow(max(dot(sunNormal, halfway), 0.0), SHININESS);
  float back = smoothstep(FADE_START, FADE_END, (depth - depthRange.x) / (depthRange.y - depthRange.x));
  result = vec4(mix(backdropLight(), light, pow(KEPT_AT_BACK, back)), 1.0);
}

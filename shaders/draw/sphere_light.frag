#version 330 core
#include "draw/colour.glsl"

#pragma variants "TAPS=4 TAPS=12"

uniform sampler2D surfaces;
uniform sampler2D depths;
uniform sampler2D shadowDepths;
uniform float focal;
uniform vec2 depthRange;
uniform mat3 axes;
uniform mat3 toSunView;  // from view space to the sun's, whose origin is the cluster's centre
uniform vec3 eyeInSunView;
uniform float radius;  // of the cluster
uniform vec3 backdrop;
out vec4 result;

float depthAt(vec2 uv) { return mix(depthRange.x, depthRange.y, textureLod(depths, uv, 0.0).r); }

void main() {
  vec2 size = vec2(textureSize(depths, 0));
  vec2 uv = gl_FragCoord.xy / size;
  vec3 behind = toLinear(backdrop) * (4.2 - 6.0 * min(length(uv - vec2(0.5, 0.55)), 0.55));
  if (textureLod(depths, uv, 0.0).r == 1.0) {
    result = vec4(toDisplay(behind) + (pixelNoise() - 0.5) / 255.0, 1.0);
    return;
  }
  vec4 surface = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0);
  float depth = depthAt(uv);
  vec3 position = vec3((gl_FragCoord.xy - size / 2.0) / focal, -1.0) * depth;
  vec3 normal = surface.xyz;
  vec3 sunNormal = toSunView * normal;
  vec3 inShadowMap =
      (eyeInSunView + toSunView * position + 0.6 * sunNormal) / (2.0 * radius) * vec3(1.0, 1.0, -1.0) + 0.5;

  // One spiral of taps serves both: occluders from one particle away to a sixth of the cluster, and the penumbra.
  float occlusion = 0.0, sunlit = 0.0;
  for (int i = 0; i < TAPS; ++i) {
    float along = (float(i) + pixelNoise()) / float(TAPS);
    float angle = 2.39996 * float(i) + 6.2832 * pixelNoise();
    vec2 around = vec2(cos(angle), sin(angle));
    float reach = 0.8 * pow(max(radius / 5.0, 2.0), along);
    float nearer = (depth - depthAt(uv + around * reach * focal / depth / size)) / reach;
    occlusion += clamp(nearer, 0.0, 1.0) / (1.0 + 0.004 * nearer * nearer);
    float blocker = textureLod(shadowDepths, inShadowMap.xy + around * sqrt(along) * (0.003 + 0.3 / radius), 0.0).r;
    sunlit += 1.0 - smoothstep(0.5, 3.0, (inShadowMap.z - blocker) * 2.0 * radius);
  }
  float open = pow(max(1.0 - 1.25 * occlusion / float(TAPS), 0.02), 1.5);
  sunlit /= float(TAPS);

  vec3 albedo = toLinear(paletteColour(surface.w));
  vec3 sky = mix(vec3(0.16, 0.12, 0.11), vec3(0.42, 0.5, 0.68), 0.5 + 0.5 * (axes * normal).y);
  vec3 light = albedo * (sky * open + vec3(1.5, 1.36, 1.14) * sunlit * max(0.12 + 0.88 * sunNormal.z, 0.0));
  float glint = max(dot(sunNormal, normalize(vec3(0.0, 0.0, 1.0) - toSunView * normalize(position))), 0.0);
  light += 0.25 * sunlit * pow(glint, 40.0);
  float far = smoothstep(0.35, 0.95, (depth - depthRange.x) / (depthRange.y - depthRange.x));
  result = vec4(mix(develop(0.8 * light), toDisplay(behind), 0.75 * far), 1.0);
}

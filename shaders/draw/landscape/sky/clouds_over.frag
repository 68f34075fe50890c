#version 330 core
// Lays the clouds over the picture. Of the four texels around a pixel, those count that looked as far as it does.
#include "draw/landscape/sky/cloud_span.glsl"

uniform sampler2D clouds;
layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 through;

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec2 span = cloudSpan(worldRay(gl_FragCoord.xy));
  if (span.x >= min(span.y, hitAt(pixel).distance)) discard;
  float depth = depthIntoClouds(pixel, span);
  vec2 at = vec2(pixel - pixelOfTexel(ivec2(0))) / 2.0;
  vec4 sum = vec4(0.0);
  float weights = 0.0;
  for (int i = 0; i < 4; ++i) {
    ivec2 corner = ivec2(floor(at)) + ivec2(i & 1, i >> 1), texel = clamp(corner, ivec2(0), textureSize(clouds, 0) - 1);
    vec2 near = 1.01 - abs(vec2(corner) - at);
    float weight = near.x * near.y / (1e-3 + squared(depthIntoClouds(pixelOfTexel(texel), span) / depth - 1.0));
    sum += weight * texelFetch(clouds, texel, 0);
    weights += weight;
  }
  result = vec4(sum.rgb / weights, 0.0);
  through = vec4(vec3(sum.a / weights), 1.0);
}

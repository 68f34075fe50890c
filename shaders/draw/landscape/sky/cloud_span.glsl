// What the pass that marches through the clouds shares with those that read its picture, which has half the size.
#include "draw/landscape/air.glsl"
#include "draw/landscape/hits.glsl"

const float CLOUD_REACH = 90000.0;

// Where a ray enters the layer of clouds and where it leaves. If it misses, it leaves first.
vec2 cloudSpan(vec3 ray) {
  vec2 planes = (cloudBase + vec2(0.0, CLOUD_DEPTH) - eyeHeight) / (abs(ray.y) < 1e-6 ? 1e-6 : ray.y);
  return vec2(max(min(planes.x, planes.y), 0.0), min(max(planes.x, planes.y), CLOUD_REACH));
}

// The pixel that a texel of the clouds stands for in this frame.
ivec2 pixelOfTexel(ivec2 texel) {
  return min(2 * texel + ivec2(sampleIndex & 1, ((sampleIndex + 1) >> 1) & 1), ivec2(size) - 1);
}

// How far a pixel sees into the clouds. What stands in front of them does not count, so that a gap in a tree finds
// clouds in every texel around it.
float depthIntoClouds(ivec2 pixel, vec2 span) {
  float distance = hitAt(pixel).distance;
  return distance > span.x ? min(distance, span.y) : span.y;
}

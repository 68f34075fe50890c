// What the pass that marches through the clouds shares with those that read its picture, which has half the size.
#include "draw/landscape/air.glsl"
#include "draw/landscape/hits.glsl"

// Where a ray enters the layer of clouds and where it leaves. If it misses, it leaves first.
vec2 cloudSpan(vec3 ray) {
  vec2 underTop = spanBelow(ray, cloudBase + CLOUD_DEPTH), underBase = spanBelow(ray, cloudBase);
  vec2 span = vec2(max(underTop.x, 0.0), min(underTop.y, CLOUD_REACH));
  if (eyeHeight < cloudBase) return ray.y < horizon ? MISSES : vec2(underBase.y, span.y);
  return vec2(span.x, underBase.y > 0.0 ? min(underBase.x, span.y) : span.y);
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

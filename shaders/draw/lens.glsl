// Rays and depths of a 3D frame's camera.
#include "kernels/dialect.glsl"
#include "shared/constants.glsl"
#include "shared/lens.glsl"

// In view space, at a depth of 1.
vec3 viewRay(vec2 pixel) { return vec3((pixel + jitter - size / 2.0) / focal, -1.0); }
// In the world, of length 1.
vec3 worldRay(vec2 pixel) { return normalize(axes * viewRay(pixel)); }
// The pixel that shows a point at `offset` from the camera, and the point's depth.
vec3 pixelOf(vec3 offset) {
  vec3 seen = offset * axes;
  return vec3(seen.xy / -seen.z * focal + size / 2.0 - jitter, -seen.z);
}

// Between a depth along the line of sight and what toClip puts in the depth buffer for it.
float storedDepth(float depth) { return (1.0 - depthRange.x / depth) / (1.0 - depthRange.x / depthRange.y); }
float depthFrom(float stored) { return depthRange.x / (1.0 - stored * (1.0 - depthRange.x / depthRange.y)); }

// A vertex at `offset` from the camera, which the depth test takes to be `fraction` times as far away.
vec4 clipWithDepthScaled(vec3 offset, float fraction) { return toClip * vec4(offset, 1.0 / fraction); }

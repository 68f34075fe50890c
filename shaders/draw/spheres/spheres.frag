#version 330 core
// Meets the pixel's ray with the sphere, and writes the normal in view space, the shade and the depth.
#include "draw/spheres/view.glsl"

flat in vec4 sphere;
flat in float sphereShade;
out vec4 result;

const float FARTHEST = 0.9999999;  // a depth of 1 means that nothing was drawn

void main() {
#ifdef ORTHOGRAPHIC
  vec3 ray = vec3(0.0, 0.0, -1.0);
  vec3 toCentre = sphere.xyz - vec3(viewRay(gl_FragCoord.xy).xy, 0.0);
#else
  vec3 ray = normalize(viewRay(gl_FragCoord.xy));
  vec3 toCentre = sphere.xyz;
#endif
  vec3 miss = ray * dot(toCentre, ray) - toCentre;
  float inside = sphere.w * sphere.w - dot(miss, miss);
  if (inside < 0.0) discard;
  vec3 outward = miss - ray * sqrt(inside);
  result = vec4(outward / sphere.w, sphereShade);
  float depth = -sphere.z - outward.z;
#ifdef ORTHOGRAPHIC
  gl_FragDepth = clamp((depth - depthRange.x) / (depthRange.y - depthRange.x), 0.0, FARTHEST);
#else
  gl_FragDepth = clamp(storedDepth(depth), 0.0, FARTHEST);
#endif
}

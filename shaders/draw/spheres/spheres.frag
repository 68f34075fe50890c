#version 330 core
// Meets the pixel's ray with a ball or a limb, and writes the normal in view space, the shade and the depth.
#include "draw/spheres/view.glsl"

flat in vec4 sphere;
flat in vec4 taper;
flat in float sphereShade;
out vec4 result;

const float FARTHEST = 0.9999999;  // a depth of 1 means that nothing was drawn

// A limb is all the spheres from one end to the other. This gives the one that the ray meets first, from 0 to 1.
float firstSphere(vec3 ray, vec3 toCentre) {
  vec3 miss = toCentre - ray * dot(toCentre, ray);
  float deeper = dot(taper.xyz, ray);
  vec3 across = taper.xyz - ray * deeper;
  // Half the chord through sphere t is the root of c + 2 b t - a t^2.
  float a = dot(across, across) - taper.w * taper.w;
  float b = sphere.w * taper.w - dot(miss, across), c = sphere.w * sphere.w - dot(miss, miss);
  if (a > 1e-5) return clamp(b / a - deeper * sqrt(max(c + b * b / a, 0.0) / (a * (a + deeper * deeper))), 0.0, 1.0);
  // It is seen end on.
  float atRoot = c + 2.0 * b - a;
  return c < 0.0 || (atRoot >= 0.0 && deeper - sqrt(atRoot) < -sqrt(c)) ? 1.0 : 0.0;
}

void main() {
#ifdef ORTHOGRAPHIC
  vec3 ray = vec3(0.0, 0.0, -1.0);
  vec3 toCentre = sphere.xyz - vec3(viewRay(gl_FragCoord.xy).xy, 0.0);
#else
  vec3 ray = normalize(viewRay(gl_FragCoord.xy));
  vec3 toCentre = sphere.xyz;
#endif
#ifdef LIMBS
  vec4 moved = taper * firstSphere(ray, toCentre);
#else
  vec4 moved = vec4(0.0);
#endif
  toCentre += moved.xyz;
  float radius = sphere.w + moved.w;
  vec3 miss = ray * dot(toCentre, ray) - toCentre;
  float inside = radius * radius - dot(miss, miss);
  if (inside < 0.0) discard;
  vec3 outward = miss - ray * sqrt(inside);
  result = vec4(outward / radius, sphereShade);
  float depth = -sphere.z - moved.z - outward.z;
#ifdef ORTHOGRAPHIC
  gl_FragDepth = clamp((depth - depthRange.x) / (depthRange.y - depthRange.x), 0.0, FARTHEST);
#else
  gl_FragDepth = clamp(storedDepth(depth), 0.0, FARTHEST);
#endif
}

#version 330 core
// A point or a quad that covers the outline of the sphere around a ball or a limb.
#include "draw/particle.glsl"
#include "draw/spheres/view.glsl"

uniform vec3 eye;
uniform float cutAt;   // what lies further south is hidden
flat out vec4 sphere;  // in view space, with its radius
flat out vec4 taper;   // what is added to those at the limb's other end
flat out float sphereShade;

const float LEAST_RADIUS = 0.55;  // in pixels, so that no sphere falls between them
const vec4 NOWHERE = vec4(2.0, 2.0, 2.0, 1.0);

void main() {
  vec3 world = vec3(particle.xyz) / UNITS_PER_DIAMETER;
  vec3 end = (world + joint.xyz - eye) * axes, toRoot = root.xyz * axes;
  vec3 seen = end + toRoot / 2.0;
#ifdef ORTHOGRAPHIC
  float scale = focal, stretch = 1.0;
#else
  // Off the axis a sphere projects to an ellipse that is longer by 1 / cos.
  float scale = focal / -seen.z, stretch = OUTLINE_MARGIN * length(seen) / -seen.z;
#endif
  vec2 radii = max(vec2(joint.w, root.w) * thickness, LEAST_RADIUS / scale);
  float radius = max(radii.x, radii.y) + length(toRoot) / 2.0;
  sphere = vec4(end, radii.x);
  taper = vec4(toRoot, radii.y - radii.x);
  sphereShade = shade;
  coverSquare(seen.xy * scale - jitter, radius * scale * stretch + 0.5, size);
  if (world.z > cutAt || seen.z > -2.0 * radius) gl_Position = NOWHERE;
}

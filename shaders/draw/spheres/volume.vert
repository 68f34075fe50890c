#version 330 core
// Adds the area that a particle or limb shows, on average, to its voxel.
#include "draw/particle.glsl"
#include "draw/spheres/volume.glsl"

uniform vec3 centre;
uniform float cutAt;
flat out float stopped;

void main() {
  const float PI = 3.14159;
  vec3 world = vec3(particle.xyz) / UNITS_PER_DIAMETER;
  float radius = joint.w * thickness, run = length(root.xyz);
  // Balls wider than their spacing hide each other.
  float area = PI * radius * (run > 0.0 ? run / 2.0 + 0.1 : 0.7 * min(radius, 0.6));
  stopped = world.z > cutAt ? 0.0 : area / (voxel * voxel * voxel);
  gl_PointSize = 1.0;
  gl_Position = vec4(inAtlas(world - centre) * 2.0 - 1.0, 0.0, 1.0);
}

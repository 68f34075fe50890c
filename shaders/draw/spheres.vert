#version 330 core
#include "draw/particle.glsl"

uniform vec3 eye;
uniform mat3 axes;
uniform vec2 size;
uniform float focal;  // in pixels; 0 for an orthographic view
uniform float orthographicScale;
uniform float cutAt;
flat out vec4 sphere;  // in view space
flat out float sphereShade;

void main() {
  vec3 world = vec3(particle.xyz) / 4096.0;
  vec3 seen = (world - eye) * axes;
  float scale = focal > 0.0 ? focal / -seen.z : orthographicScale;
  // Branches are spheres that overlap. None is drawn thinner than a pixel.
  float radius = max(max(limb.w, 0.5) * thickness, 0.55 / scale);
  // Off the axis a sphere projects to an ellipse that is longer by 1 / cos.
  float reach = radius * scale * (focal > 0.0 ? 1.08 * length(seen) / -seen.z : 1.0) + 0.5;
  sphere = vec4(seen, radius);
  sphereShade = shade;
  bool hidden = world.z > cutAt || seen.z > -2.0 * radius;
  gl_PointSize = max(2.0 * reach, 1.0);
  gl_Position = hidden ? vec4(2.0, 2.0, 2.0, 1.0) : vec4((seen.xy * scale + corner * reach) / size * 2.0, 0.0, 1.0);
}

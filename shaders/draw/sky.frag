#version 330 core
#include "draw/air.glsl"
#include "draw/colour.glsl"
#include "draw/lens.glsl"

uniform float floorShade;  // 1 darkens what lies below the horizon, for a finite map to stand against
out vec4 result;

void main() {
  vec3 ray = pixelRay();
  vec3 light = sky(ray) + sunLight * 8.0 * smoothstep(0.99992, 0.99996, dot(ray, sun));
  light =
      mix(light, 0.045 * horizon, floorShade * (1.0 - 1.0 / (1.0 + min(ray.y, 0.0) * (min(ray.y, 0.0) * 120.0 - 7.0))));
  result = vec4(develop(light), 0.0);  // alpha tells sky from ground
}

// What the ground is made of at one pixel, and how two such things meet.
#include "draw/landscape/materials.glsl"
#include "draw/landscape/paint.glsl"

struct Material {
  vec3 albedo;
  vec3 bump;     // the gradient of its height
  float height;  // about 0; the higher of two materials shows where they meet
};

vec3 flatBump(vec2 slope) { return vec3(slope.x, 0.0, slope.y); }

Material mixed(Material a, Material b, float share) {
  return Material(mix(a.albedo, b.albedo, share), mix(a.bump, b.bump, share), mix(a.height, b.height, share));
}

// A share from 0 to 1, with a sharp edge that follows `height`.
float edgeOf(float share, float height, float sharpness) {
  return clamp((share - 0.5 + 2.0 * height * sqrt(max(share * (1.0 - share), 0.0))) * sharpness + 0.5, 0.0, 1.0);
}

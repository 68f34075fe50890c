// What the ground is made of at one pixel, and how two such things meet.
#include "draw/landscape/materials.glsl"
#include "draw/landscape/paint.glsl"

struct Material {
  vec3 albedo;
  vec3 bump;     // the gradient of its height
  float height;  // about 0; the higher of two materials shows where they meet
};

// How much of the sunlight the blocks of rock hide from this pixel. rockAt() sets it, and what covers the rock clears
// it.
float rockShadow = 0.0;

vec3 flatBump(vec2 slope) { return vec3(slope.x, 0.0, slope.y); }

Material mixed(Material a, Material b, float fraction) {
  return Material(mix(a.albedo, b.albedo, fraction), mix(a.bump, b.bump, fraction), mix(a.height, b.height, fraction));
}

// A fraction from 0 to 1, with a sharp edge that follows `height`.
float edgeOf(float fraction, float height, float sharpness) {
  return clamp((fraction - 0.5 + 2.0 * height * sqrt(max(fraction * (1.0 - fraction), 0.0))) * sharpness + 0.5, 0.0,
               1.0);
}

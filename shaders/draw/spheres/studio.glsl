// The lights around a cluster, and what it keeps of them from a place. Places count from its centre, in diameters.
#include "draw/spheres/volume.glsl"
#include "draw/temporal_noise.glsl"

uniform sampler2D volume;
uniform sampler2D shadowDepths;
uniform mat3 sunAxes;  // the last points at the key light
uniform vec3 eye;
uniform float radius;  // of the cluster

const vec3 KEY_LIGHT = vec3(1.65, 1.42, 1.12);
const float TURN = 6.2832, GOLDEN_ANGLE = 2.39996;

// A soft box overhead, and a little that comes back from the floor.
vec3 domeLight(vec3 towards) {
  return mix(vec3(0.05, 0.045, 0.06), vec3(0.5, 0.55, 0.78), smoothstep(-0.4, 0.9, towards.y));
}

// One of `count` points that fill the unit disc evenly, and differ between pixels and samples.
vec2 discPoint(int index, int count) {
  float angle = GOLDEN_ANGLE * float(index) + TURN * interleavedGradientNoise(0);
  return vec2(cos(angle), sin(angle)) * sqrt((float(index) + interleavedGradientNoise(1)) / float(count));
}

// Rays about a normal, which are denser by the cosine.
vec3 rayAbout(vec3 normal, vec2 point) {
  vec3 side = normalize(cross(normal, abs(normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
  return side * point.x + cross(normal, side) * point.y + normal * sqrt(max(1.0 - dot(point, point), 0.0));
}

// The optical depth along a ray, in steps that grow from a voxel to the cluster's size. The first voxel is the place's
// own.
float depthAlong(vec3 place, vec3 towards, int steps) {
  const float GROWTH = 1.85;
  float from = 0.9 * voxel, sum = 0.0, part = interleavedGradientNoise(2);
  place.z += (interleavedGradientNoise(3) - 0.5) * voxel;
  for (int i = 0; i < steps; ++i, from *= GROWTH) {
    float run = from * (GROWTH - 1.0);
    sum += run * textureLod(volume, inAtlas(place + towards * (from + run * part)), 0.0).r;
  }
  return sum;
}
const int STEPS = 6;

// How far behind the surface nearest to the key light a place lies, looking `aside` of it.
float behindSurface(vec3 place, vec2 aside) {
  vec3 inMap = (place * sunAxes + vec3(aside, 0.0)) / (2.0 * radius) * vec3(1.0, 1.0, -1.0) + 0.5;
  float nearest = textureLod(shadowDepths, inMap.xy, 0.0).r;
  return nearest == 1.0 ? 0.0 : (inMap.z - nearest) * 2.0 * radius;
}

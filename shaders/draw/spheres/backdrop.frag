#version 330 core
// What a cluster stands against: the flat views' backdrop, with a pool of light in the middle. FLOOR adds a floor that
// fades into it, and SHADOW is that floor's shadow alone, for a background of the user's.
#include "draw/frame/tone.glsl"
#include "draw/spheres/studio.glsl"
#pragma variants "- FLOOR SHADOW"

uniform vec3 backdrop;  // in sRGB
uniform float exposure;
uniform float floorHeight;
out vec4 result;

// It looks the same at any exposure.
vec3 backdropLight() {
  const vec2 POOL_CENTRE = vec2(0.46, 0.6);
  const float POOL_RADIUS = 0.7, IN_POOL = 4.2, OUTSIDE = 0.8;
  float outward = smoothstep(0.0, POOL_RADIUS, length(gl_FragCoord.xy / size - POOL_CENTRE));
  return lightShownAs(toLinear(backdrop) * mix(IN_POOL, OUTSIDE, outward)) / exposure;
}

// The fraction of the light that reaches a place on the floor.
float litAt(vec3 place) {
  const int TAPS = 8, RAYS = 4;
  const float FROM_KEY = 0.55, PENUMBRA = 0.025;
  float away = length(place), keyed = 0.0, covered = 0.0;
  for (int i = 0; i < TAPS; ++i)
    keyed += behindSurface(place, discPoint(i, TAPS) * PENUMBRA * away) > 0.0 ? 0.0 : 1.0 / float(TAPS);
  // Only rays through the cluster can be stopped, so each joins the place to a point in its volume.
  float reach = 0.48 * VOXELS * voxel;
  float cone = min(reach / away, 1.0);
  vec3 axis = normalize(mix(vec3(0.0, 1.0, 0.0), -place / away, smoothstep(0.5, 1.2, away / reach)));
  for (int i = 0; i < RAYS; ++i) {
    vec3 ray = rayAbout(axis, discPoint(i, RAYS) * cone);
    float depth = 0.0, first = max(away - reach, 0.0), run = (away + reach - first) / 8.0;
    for (int j = 0; j < 8; ++j)
      depth +=
          run *
          textureLod(volume, inAtlas(place + ray * (first + run * (float(j) + interleavedGradientNoise(2)))), 0.0).r;
    covered += (1.0 - exp(-depth)) * min(max(ray.y, 0.0) / dot(ray, axis), 1.5) * cone * cone / float(RAYS);
  }
  return mix(max(1.0 - 1.2 * covered, 0.0), keyed, FROM_KEY);
}

void main() {
  result = vec4(backdropLight(), 0.0);
#if defined(FLOOR) || defined(SHADOW)
  const vec3 FLOOR_LIGHT = vec3(0.085, 0.088, 0.105);
  vec3 ray = worldRay(gl_FragCoord.xy);
  bool meets = ray.y < -1e-4 && eye.y > floorHeight;
  vec3 place = meets ? eye + ray * (floorHeight - eye.y) / ray.y : vec3(radius);
  float outward = dot(place.xz, place.xz) / (radius * radius), lit = meets ? litAt(place) : 1.0;
#ifdef FLOOR
  result.rgb = mix(result.rgb, FLOOR_LIGHT * (0.04 + lit), meets ? exp(-0.7 * outward) : 0.0);
#else
  // It ends before the picture does, so that a page shows no edge.
  vec2 inside = smoothstep(0.0, 0.14 * size.y, min(gl_FragCoord.xy, size - gl_FragCoord.xy));
  result = vec4(0.0, 0.0, 0.0, 0.55 * max(0.98 - lit, 0.0) * inside.x * inside.y);
#endif
#endif
}

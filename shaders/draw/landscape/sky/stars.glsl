// The night sky, which turns with the sun about the pole.
#include "draw/hash.glsl"
#include "draw/landscape/air.glsl"

// One star in each cell of a cube's faces; most are too faint to see.
vec3 starsAt(vec3 way, float cells) {
  const vec3 RED = vec3(1.0, 0.72, 0.5), BLUE = vec3(0.65, 0.8, 1.0);
  const float WIDTH = 0.65;  // in pixels
  vec3 sides = abs(way);
  way = sides.x > max(sides.y, sides.z) ? way.yzx : (sides.y > sides.z ? way.zxy : way);
  vec2 at = way.xy / way.z * cells;
  vec4 random = hash4(ivec2(floor(at)), int(3.0 * sign(way.z) + sign(sides.x - sides.y)));
  vec3 star = normalize(vec3((floor(at) + 0.2 + 0.6 * random.xy) / cells, 1.0) * sign(way.z));
  float pixels = length(star - way) * focal;
  // Those above any brightness grow fewer as its power of -3/2, as they do in an evenly filled space.
  return mix(RED, BLUE, random.w) * (pow(random.z + 1e-3, -2.0 / 3.0) - 1.0) * exp(-squared(pixels / WIDTH));
}

vec3 nightSky(vec3 ray) {
  const vec3 GALAXY_POLE = vec3(0.76, 0.46, 0.46), GALAXY = vec3(0.012, 0.012, 0.015);
  const float STARS = 0.07;
  const float SHARP_FOCAL = 600.0;  // in a smaller picture, a star's light is spread over a wider pixel
  vec3 east = normalize(cross(pole, trueSun) + 1e-6);
  vec3 way = ray * mat3(east, pole, cross(east, pole));
  float dust = textureLod(noise, 0.6 * way.yz + 0.3 * way.x, 0.0).r;
  float band = exp(-squared(6.0 * dot(way, GALAXY_POLE) + 2.0 * (dust - 0.5))) * (0.2 + 3.0 * dust * dust);
  return GALAXY * band + STARS * starsAt(way, 42.0) * (1.0 + band) * min(squared(focal / SHARP_FOCAL), 1.0);
}

// The fraction of the moon's light that its seas leave.
float moonFace(vec3 ray) {
  return smoothstep(0.1, 0.7, textureLod(noise, 22.0 * (ray - sun).xy + 22.0 * (ray - sun).z, 0.0).r);
}

#version 330 core
// The clear sky from one height, by sun and moon. Across is the angle from the sun's azimuth, and up the elevation, as
// clearSky() reads them.
#include "kernels/dialect.glsl"

#include "kernels/atmosphere.glsl"

uniform sampler2D transmittance;
uniform sampler2D logOfScattered;
uniform float aerosol;
uniform float planet;  // its radius
uniform float height;
uniform float span;  // as SkyBlock::skySpan
uniform float sunUp;
uniform vec3 sunAbove;
uniform vec3 moonAbove;
uniform vec2 lastTexel;
out vec4 result;

vec3 lookUp(sampler2D table, float at, float up) {
  vec2 texels = vec2(textureSize(table, 0));
  return textureLod(table, (tablePlace(at, up) * (texels - 1.0) + 0.5) / texels, 0.0).rgb;
}
vec3 sunThrough(float at, float up) { return lookUp(transmittance, at, up); }
vec3 scatteredAgain(float at, float up) { return exp(lookUp(logOfScattered, at, up)); }

#include "kernels/atmosphere_sky.glsl"

void main() {
  const int STEPS = 20;
  vec2 place = floor(gl_FragCoord.xy) / lastTexel;
  float towards = 1.0 - 2.0 * place.x * place.x,
        up = clamp(horizonAt(planet, height) + span * upOfRow(place.y), -1.0, 1.0);
  vec3 ray = vec3(vec2(towards, sqrt(max(1.0 - towards * towards, 0.0))) * sqrt(1.0 - up * up), up).xzy;
  vec3 sun = vec3(sqrt(max(1.0 - sunUp * sunUp, 0.0)), sunUp, 0.0);
  // From space, the ray starts where it enters the air, on axes that are turned to be level there.
  float from = min(height, AIR_DEPTH);
  if (height > AIR_DEPTH) {
    float eye = planet + height, top = planet + AIR_DEPTH, nearest = eye * length(ray.xz);
    float rise = -sqrt(max(1.0 - nearest * nearest / (top * top), 0.0));
    vec3 sideways = normalize(cross(ray, vec3(0.0, 1.0, 0.0)) + 1e-9), above = cross(sideways, ray);
    vec3 there = rise * ray + sqrt(1.0 - rise * rise) * above;
    mat3 axes = mat3(cross(there, sideways), there, sideways);
    ray *= axes;
    sun *= axes;
  }
  int steps = from > 40.0 ? 2 * STEPS : STEPS;  // the densest air lies halfway along a ray through the limb
  result = vec4(sunAbove * skyLight(planet, from, ray, sun, aerosol, steps) +
                    moonAbove * skyLight(planet, from, ray, -sun, aerosol, steps),
                1.0);
}

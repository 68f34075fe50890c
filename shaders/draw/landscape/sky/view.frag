#version 330 core
// The clear sky from one height, by sun and moon. Across is the angle from the sun's azimuth, and up the elevation, as
// clearSky() reads them.
#include "kernels/dialect.glsl"

#include "kernels/atmosphere.glsl"

uniform sampler2D transmittance;
uniform sampler2D logOfScattered;
uniform float aerosol;
uniform float height;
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
  float towards = 1.0 - 2.0 * place.x * place.x, up = clamp(horizonAt(height) + upOfRow(place.y), -1.0, 1.0);
  vec3 ray = vec3(vec2(towards, sqrt(max(1.0 - towards * towards, 0.0))) * sqrt(1.0 - up * up), up).xzy;
  vec3 sun = vec3(sqrt(max(1.0 - sunUp * sunUp, 0.0)), sunUp, 0.0);
  result = vec4(
      sunAbove * skyLight(height, ray, sun, aerosol, STEPS) + moonAbove * skyLight(height, ray, -sun, aerosol, STEPS),
      1.0);
}

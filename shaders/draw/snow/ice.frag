#version 330 core
// The light that comes through each pixel, and how much of the pixel is ice. The palette is a coloured filter over the
// lamp behind the crystal. Flat ice shows the same part of it as the air does, and a slope another.
#include "draw/colour.glsl"
#include "draw/flat/flat.glsl"
#include "draw/palette.glsl"
#include "draw/snow/lattice.glsl"
#pragma variants "- VAPOUR"

uniform sampler2D surface;
uniform int samples;  // along each side of a pixel
uniform float refraction;
out vec4 result;

const vec2 TOWARDS_LAMP = vec2(-0.6, 0.8);
const vec3 DISPERSION = vec3(0.975, 1.0, 1.03);  // ice bends blue light most

vec4 surfaceAt(vec2 place) {
  ivec2 last = textureSize(surface, 0) - 1;
  Triangle around = triangleAt(place);
  return mat3x4(texelFetch(surface, clamp(around.a + last / 2, ivec2(0), last), 0),
                texelFetch(surface, clamp(around.b + last / 2, ivec2(0), last), 0),
                texelFetch(surface, clamp(around.c + last / 2, ivec2(0), last), 0)) *
         around.weights;
}

// What lies in a direction, given as its offset from the axis. Beyond the lamp's aperture it is dark.
vec3 lamp(vec2 direction) {
  float along = dot(direction, TOWARDS_LAMP), radiusSquared = dot(direction, direction);
  vec3 filtered = toLinear(paletteColour(0.17 + 0.7 * along + 0.62 * radiusSquared));
  vec3 light =
      filtered * (1.0 + 3.5 * smoothstep(0.3, 0.9, along)) * (1.0 - 0.98 * smoothstep(0.6, 1.3, radiusSquared));
  // A faint ring light outside the aperture picks out the rims that face away from the lamp.
  return light + 0.55 * toLinear(paletteColour(0.62)) * exp(-14.0 * (radiusSquared - 1.05) * (radiusSquared - 1.05));
}

#ifdef VAPOUR
uniform isampler2D cells;
uniform float worldRadius;

float vapourIn(ivec2 cell) {
  ivec2 last = textureSize(cells, 0) - 1;
  return float(texelFetch(cells, clamp(cell + last / 2, ivec2(0), last), 0).x) / UNIT_MASS;
}

// A veil that thickens with the vapour, and a contour at each fiftieth of a unit.
vec3 withVapour(vec3 light, vec2 place) {
  Triangle around = triangleAt(place);
  float vapour = dot(vec3(vapourIn(around.a), vapourIn(around.b), vapourIn(around.c)), around.weights);
  float level = 50.0 * vapour, perPixel = max(length(vec2(dFdx(level), dFdy(level))), 1e-6);
  float line =
      clamp(1.1 - abs(fract(level + 0.5) - 0.5) / perPixel, 0.0, 1.0) * (1.0 - smoothstep(0.25, 0.6, perPixel));
  line *= smoothstep(1e-4, 1e-3, perPixel);
  float inWorld = clamp(worldRadius - 2.0 - length(place), 0.0, 1.0);
  return light * 0.35 + inWorld * vec3(0.08, 0.32, 0.6) * (0.45 * vapour * vapour + 0.6 * line);
}
#endif

void main() {
  vec2 direction = 0.22 * (gl_FragCoord.xy - size / 2.0) / size.y, place = worldAt();
  vec3 air = lamp(direction);
#ifdef VAPOUR
  air = withVapour(air, place);
#endif
  vec4 ice = vec4(0.0);
  float perCell = float(samples) / unitsPerPixel.x;
  // Far from the crystal the loop has no turns.
  int count = length(place) < 0.5 * float(textureSize(surface, 0).x) ? samples * samples : 0;
  for (int i = 0; i < count; ++i) {
    vec2 inPixel = (vec2(i % samples, i / samples) + 0.5) / float(samples) - 0.5;
    vec4 here = surfaceAt(place + inPixel * unitsPerPixel.x);
    float cover = clamp((here.z - 0.36) * max(2.5 * perCell, 2.0) + 0.5, 0.0, 1.0);
    // The root makes gentle slopes show as well as steep ones.
    vec2 bend = -refraction * here.xy / sqrt(0.08 + length(here.xy));
    vec3 light = vec3(lamp(direction + DISPERSION.r * bend).r, lamp(direction + bend).g,
                      lamp(direction + DISPERSION.b * bend).b);
    // The faces reflect a little of the room, and thick ice scatters some of the lamp.
    light +=
        toLinear(paletteColour(0.6)) * (0.035 + 0.12 * here.w * here.w) * (1.0 - smoothstep(0.5, 1.0, length(bend)));
    ice += vec4(light, 1.0) * cover / float(count);
  }
  result = vec4(air * (1.0 - ice.a) + ice.rgb, ice.a);
}

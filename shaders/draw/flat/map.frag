#version 330 core
#include "draw/colour.glsl"
#include "draw/flat/flat.glsl"
#include "draw/palette.glsl"
#include "draw/water_map.glsl"
#pragma variants "- RIVERS WATER"

uniform sampler2D samples;
uniform sampler2D rivers;
uniform sampler2D waterMap;
uniform vec2 range;
uniform vec2 hinge;  // the sample at the shore, and the shore's place in the palette
uniform vec2 slopePerSample;
uniform float hillshade;
uniform vec3 sun;
uniform vec4 backdrop;
out vec4 result;

// In samples a pixel. The map is smooth until a sample is many pixels wide; then it shows as the square that it is.
const float SQUARES = 0.08, SMOOTH = 0.16;
const vec3 RIVER_COLOUR = vec3(0.04, 0.2, 0.42);
const float TRICKLE = 0.42, RIVER = 0.66, RIVER_OPACITY = 0.8;
const vec3 SHALLOWS = vec3(0.08, 0.33, 0.58);
const float BROOK = 0.55, STREAM = 0.75, BROOK_OPACITY = 0.5, WIDENING = 3.0, HALF_DEEP = 1.0;
const float AMBIENT = 0.06, DIRECT = 0.86, SHADING_UNDER_WATER = 0.3;

vec4 waterTexelAt(vec2 place, float footprint) { return waterTexelIn(waterMap, place, footprint); }

vec2 texels;
float heightAt(vec2 uv) { return textureLod(samples, uv, mipLevel()).r; }

void main() {
  texels = vec2(textureSize(samples, 0));
  vec2 world = worldAt();
  vec2 uv = mix(sharpUv(world, texels), (world + 0.5) / texels, smoothstep(SQUARES, SMOOTH, unitsPerPixel.x));
  float height = max(heightAt(uv), range.x);  // the range lags behind a field that is changing
  bool under = height < hinge.x;
  float position = under ? hinge.y * (1.0 - (hinge.x - height) / max(hinge.x - range.x, 1e-20))
                         : mix(hinge.y, 1.0, (height - hinge.x) / max(range.y - hinge.x, 1e-20));
  vec3 colour = toLinear(paletteColour(position));
#ifdef RIVERS
  colour = mix(colour, RIVER_COLOUR, RIVER_OPACITY * smoothstep(TRICKLE, RIVER, textureLod(rivers, uv, mipLevel()).r));
#elif defined(WATER)
  float brook = smoothstep(BROOK, STREAM, textureLod(rivers, uv, mipLevel()).r);
  colour = mix(colour, RIVER_COLOUR, under ? 0.0 : BROOK_OPACITY * brook);
#endif

  float reach = max(unitsPerPixel.x, 1.0) * 0.5;
  vec2 dx = vec2(reach / texels.x, 0.0), dy = vec2(0.0, reach / texels.y);
  vec2 slope = vec2(heightAt(uv + dx) - heightAt(uv - dx), heightAt(uv + dy) - heightAt(uv - dy)) * slopePerSample /
               (2.0 * reach);
  float lit = max(dot(normalize(vec3(-slope.x, 1.0, -slope.y)), sun), 0.0) / sun.y;
  colour *= mix(1.0, AMBIENT + DIRECT * lit, hillshade * (under ? SHADING_UNDER_WATER : 1.0));
#ifdef WATER
  // A map draws its rivers wider than they are, so that they show at any scale.
  float wet = min(wetShareAt(world, unitsPerPixel.x) * clamp(unitsPerPixel.x, 1.0, WIDENING), 1.0);
  float depth = max(inlandAt(world, unitsPerPixel.x).depth, 0.0);
  colour = mix(colour, mix(SHALLOWS, RIVER_COLOUR, depth / (depth + HALF_DEEP)), under ? 0.0 : wet);
#endif
  result = onGrid(world, texels) ? vec4(hillshade == 0.0 ? paletteColour(position) : toDisplay(colour), 1.0) : backdrop;
}

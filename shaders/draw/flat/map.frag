#version 330 core
#include "draw/colour.glsl"
#include "draw/flat/flat.glsl"
#include "draw/mask_tint.glsl"
#include "draw/palette.glsl"
#include "draw/water_map.glsl"
#include "kernels/dialect.glsl"

#include "kernels/map_colours.glsl"
#pragma variants "- RIVERS WATER"
#pragma variants "- MASK"
#pragma variants "- LAND_USE"

uniform sampler2D samples;
uniform sampler2D rivers;
uniform sampler2D waterMap;
uniform sampler2D landUse;
uniform vec2 range;
uniform vec2 hinge;  // the sample at the shore, and the shore's place in the palette
uniform vec2 slopePerSample;
uniform float hillshade;
uniform vec3 sun;
uniform vec4 backdrop;
out vec4 result;

// In samples a pixel. The map is smooth until a sample is many pixels wide; then it shows as the square that it is.
const float SQUARES = 0.08, SMOOTH = 0.16;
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
  vec3 colour = paletteColour(palettePosition(height, range, hinge));
#ifdef RIVERS
  colour = withStreams(colour, textureLod(rivers, uv, mipLevel()).r, false);
#elif defined(WATER)
  colour = withStreams(colour, under ? 0.0 : textureLod(rivers, uv, mipLevel()).r, true);
#endif
#ifdef LAND_USE
  colour = withLandUse(colour, textureLod(landUse, uv, mipLevel()));
#endif

  float reach = max(unitsPerPixel.x, 1.0) * 0.5;
  vec2 dx = vec2(reach / texels.x, 0.0), dy = vec2(0.0, reach / texels.y);
  vec2 slope = vec2(heightAt(uv + dx) - heightAt(uv - dx), heightAt(uv + dy) - heightAt(uv - dy)) * slopePerSample /
               (2.0 * reach);
  float lit = max(dot(normalize(vec3(-slope.x, 1.0, -slope.y)), sun), 0.0) / sun.y;
  float shade = mix(1.0, AMBIENT + DIRECT * lit, hillshade * (under ? SHADING_UNDER_WATER : 1.0));
  if (hillshade > 0.0) colour = toDisplay(toLinear(colour) * shade);
#ifdef WATER
  // A map draws its rivers wider than they are, so that they show at any scale.
  const float WIDENING = 3.0;
  float wet = min(wetFractionAt(world, unitsPerPixel.x) * clamp(unitsPerPixel.x, 1.0, WIDENING), 1.0);
  float depth = max(inlandAt(world, unitsPerPixel.x).depth, 0.0);
  if (wet > 0.0 && !under) colour = toDisplay(mix(toLinear(colour), toLinear(inlandWaterColour(depth)), wet));
#endif
#ifdef MASK
  float tint = maskOpacityAt(world / max(texels - 1.0, 1.0), unitsPerPixel.x / texels.x);
  colour = toDisplay(mix(toLinear(colour), MASK_COLOUR * shade, tint));
#endif
  result = onGrid(world, texels) ? vec4(colour, 1.0) : backdrop;
}

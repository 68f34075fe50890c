// What any pass may ask about a place on the ground: its shape, its light and what covers it. Its uniforms come from
// FrameContext::groundSample.
#include "draw/landscape/air.glsl"
#pragma variants "- ERODED LAND_USE"

#include "kernels/cover.glsl"
// These need the one above.
#include "kernels/climate_zones.glsl"
#include "kernels/sediment_texel.glsl"
#include "shared/cover.glsl"

uniform sampler2DArray tileLighting;  // as Clipmap::tileLighting
uniform sampler2D rivers;             // if ERODED or LAND_USE, as are the next two
uniform sampler2D sediment;
uniform sampler2D ice;
uniform sampler2D landUse;      // if LAND_USE
uniform sampler2D rainFactors;  // if FINITE; as cover::rainFactorsOf()

#ifdef GLOBE
uniform sampler2D climates;  // as GlobeGround::climates
uniform sampler2DArray sedimentLayers;
Climate climate;

// Call this before anything reads `climate`. sampleGround() does.
void chooseClimate(vec3 up) {
  climate = usualClimate;
  if (usualClimate.physical > 0.0) climate = climateUnder(usualClimate, globeTexel(climates, up, 0.0).xy, chosenLines);
}
#else
#define climate usualClimate
void chooseClimate(vec3 up) {}
#endif

// All three are in GRAIN_METRES. `footprint` is the pixel's width on the ground.
vec4 noiseAt(vec2 place, float period, float footprint) {
#if DETAIL == 0
  // Fading out is cheaper than mipmaps.
  const float GONE_AT = 1.15, FADE_RATE = 40.0;
  return (textureLod(noise, place / period, 0.0) - 0.5) * clamp(GONE_AT - footprint * FADE_RATE / period, 0.0, 1.0);
#else
  return textureLod(noise, place / period, log2(footprint * NOISE_SHARPNESS / period)) - 0.5;
#endif
}

#include "kernels/cover_grain.glsl"

// The finest level that reaches a place `rise` metres above the camera, and how far it has faded into the next.
float surfaceLevel(vec2 place, float rise) {
  float distance = length(vec3(place - camera, rise / spacing.x));
#ifdef GLOBE
  float logarithm = log2(distance + 1e-9), level = 0.0;
#ifdef NEARBY
  const int COLUMNS = 2;  // the first eight levels reach further than it is used
#else
  const int COLUMNS = 4;
#endif
  for (int i = 0; i < COLUMNS; ++i)
    level += dot(clamp((logarithm - levelStarts[i]) * levelRates[i], 0.0, 1.0), vec4(1.0));
#else
  float level = log2(distance / lightingRadius + 1e-9) + 1.0;
#endif
  return clamp(level, max(finest, 0.0), float(topLevel));
}

// The ground as the textures have it, which is finer than the triangles.
struct Ground {
  float height;  // in metres
  vec3 normal;
  float sunVisibility;
  float skyVisibility;
};

Ground groundOf(float height, vec4 surface) {
  vec2 tilt = chartSign * (surface.xy * 2.0 - 1.0);
  return Ground(height, vec3(tilt.x, sqrt(max(1.0 - dot(tilt, tilt), 0.0)), tilt.y), surface.z, surface.w);
}

float fadeOf(float level) {
  const float FADE_START = 0.45;
  return smoothstep(FADE_START, 1.0, fract(level));
}

Ground groundAt(vec2 place, float level) {
  vec3 own = layerPlace(place, int(level)), parent = layerPlace(place, min(int(level) + 1, topLevel));
  float fade = fadeOf(level);
  float height = mix(textureLod(heights, own, 0.0).r, textureLod(heights, parent, 0.0).r, fade) * metresPerSample;
  return groundOf(height, mix(textureLod(tileLighting, own, 0.0), textureLod(tileLighting, parent, 0.0), fade));
}

// `depths` are those of sediment and of ice, in metres.
Site siteOf(Ground ground, vec2 depths, float rainFactor, vec4 use) {
  return siteOf(climate, vec3(ground.height - climate.base, depths) / climate.relief, ground.normal,
                ground.skyVisibility, rainFactor, use);
}

// The width in samples of a pixel on a surface. `facing` is the cosine of the angle at which the surface is seen; a
// slanted pixel is long one way and short the other, and this is the mean of the two.
float footprintOf(float distance, float facing) { return distance / spacing.x / focal * inversesqrt(facing); }

// Everything about the ground under one pixel.
struct GroundSample {
  GroundFrame frame;
  float footprint;
  float level;  // as surfaceLevel()
  Ground ground;
  Site site;
  Grain grain;
  Cover cover;
  float flow;  // of a river, from 0 to 1
};

#if defined(GLOBE) && !defined(NEARBY)
// From 0 where a pixel shows a part of a wood to 1 where it holds many.
float farWeightAt(vec3 offset) { return smoothstep(0.0, 4.5, log2(length(offset) / focal / SAME_GRAIN)); }

// Noise over tens and hundreds of kilometres, which stands in for the grain where that is too fine to see.
vec4 regionalGrainAt(vec2 squares, float footprint) {
  const vec2 PERIODS = vec2(17000.0, 211000.0);
  vec2 at = squares * chartSide * spacing / GRAIN_METRES;
  footprint *= spacing.x / GRAIN_METRES;
  vec4 wide = noiseAt(at, PERIODS.y, footprint);
  float repeats = smoothstep(PERIODS.x / 250.0, PERIODS.x / 50.0, footprint);  // from further off its rows would show
  return 0.8 * (wide + (1.0 - repeats) * noiseAt(at.yx + 0.5 * PERIODS.x * wide.xw, PERIODS.x, footprint));
}
#endif

GroundSample sampleGround(vec3 offset) {
  const float MOST_SLANTED = 0.08;
  GroundSample s;
  s.frame = locate(offset);
  chooseClimate(s.frame.up);
  s.level = surfaceLevel(s.frame.place, offset.y);
  s.ground = groundAt(s.frame.place, s.level);
#ifdef NEARBY
  vec3 facing = s.ground.normal;
#else
  vec3 facing = onCameraAxes(s.frame, s.ground.normal);
#endif
  s.footprint = footprintOf(length(offset), clamp(abs(dot(normalize(offset), facing)), MOST_SLANTED, 1.0));
#ifdef GLOBE
  vec2 across = eyeInPatterns + acrossTo(s.frame.place);
#ifndef NEARBY
  // The grain lies within the chart's rim, so that it does not depend on where the camera is.
  bool beyondRim;
  vec2 squares = withinRim(inSquares(s.frame.place), beyondRim);
  if (beyondRim) across = eyeInPatterns + (squares - cameraInSquares) * chartSide * spacing;
#endif
#else
  vec2 across = patternPlace(offset).xz;
#endif
  // No finer than GroundSampler has it, so that plants stand on the cover that placed them.
  s.grain = grainAt(grainCorner, across / GRAIN_METRES, s.ground.height / GRAIN_METRES,
                    max(s.footprint * spacing.x / GRAIN_METRES, 1.0), DETAIL > 0);
  s.flow = 0.0;
  vec2 depths = vec2(0.0);
  float rainFactor = 1.0;
  vec4 use = vec4(0.0);
#ifdef GLOBE
  // Sediment varies slowly, so one level will do.
  depths.x = metresPerSample *
             sedimentDepthOf(textureLod(sedimentLayers, layerPlace(s.frame.place, int(s.level + 0.25)), 0.0).r);
#if DETAIL > 0
  // The middle grain's tiling would show on a plain seen from high up. At DETAIL 0, noiseAt() already fades it.
  const float FADES_FROM = 16.0, GONE_AT = 64.0;  // in metres a pixel
  s.grain.middle *= 1.0 - smoothstep(FADES_FROM, GONE_AT, length(offset) / focal);
#endif
#ifndef NEARBY
  const float RAIN_CONTRAST = 1.3;
  float farWeight = farWeightAt(offset);
  if (farWeight > 0.0) {
    vec4 regional = farWeight * regionalGrainAt(squares, s.footprint);
    s.grain.broad = (1.0 - farWeight * farWeight) * s.grain.broad + regional * vec4(1.0, 0.4, 0.4, 1.0);
    rainFactor = exp2(RAIN_CONTRAST * regional.x);
  }
  // Beaches are far narrower than such a pixel.
  climate.seaLevel -= 4.0 * farWeight * farWeight;
#endif
#endif
#ifdef FINITE
  vec2 onMap = mapPlaceOf(s.frame.place), rainTexels = vec2(textureSize(rainFactors, 0));
  rainFactor = textureLod(rainFactors, (onMap / lastSample() * (rainTexels - 1.0) + 0.5) / rainTexels, 0.0).r;
#if defined(ERODED) || defined(LAND_USE)
  vec2 uv = (onMap + 0.5) / (lastSample() + 1.0);
  float mipLevel = log2(s.footprint);
  s.flow = textureLod(rivers, uv, mipLevel).r;
  depths = vec2(textureLod(sediment, uv, mipLevel).r, textureLod(ice, uv, mipLevel).r) * metresPerSample;
#endif
#ifdef LAND_USE
  use = textureLod(landUse, uv, mipLevel - 0.5);
  if (!isOnMap(s.frame.place)) use.xy = vec2(0.0);  // the surroundings repeat the land, but not what is built on it
#endif
#endif
  s.site = siteOf(s.ground, depths, rainFactor, use);
  s.cover = coverOf(climate, s.site, s.grain);
  return s;
}

// Where things are; its uniforms come from FrameContext::world.
#include "draw/landscape/clipmap.glsl"
#include "draw/landscape/shape.glsl"
#include "draw/lens.glsl"
#include "kernels/dialect.glsl"
#include "kernels/waves.glsl"

#include "kernels/surroundings.glsl"
#pragma variants "DETAIL=0 DETAIL=1 DETAIL=2"
#pragma variants "- FINITE GLOBE"
#pragma requires "NEARBY GLOBE"

float relief() { return heightRange.y - heightRange.x; }

// A place for patterns to be laid out by, in metres. It repeats after PATTERN_PERIOD, and so must they.
vec3 patternPlace(vec3 offset) { return vec3(eyeInPatterns + acrossOf(offset), heightOf(offset)).xzy; }

// The texture coordinates of a place in a level of the clipmap.
vec3 layerPlace(vec2 place, int level) {
  int side = textureSize(heights, 0).x;
  return vec3((vec2((anchor >> level) & (side - 1)) + place / float(1 << level) + 0.5) / float(side), layerOf(level));
}

float heightOnLevel(vec2 place, int level) {
  return textureLod(heights, layerPlace(place, level), 0.0).r * metresPerSample;
}

#ifdef FINITE
// Whether there is any ground at a place, and whether it is the map's own.
bool inBounds(vec2 place) { return clamp(place, edges.xy, edges.zw) == place; }
bool isOnMap(vec2 place) { return clamp(place, bounds.xy, bounds.zw) == place; }
bool isSlab() { return edges == bounds; }

vec2 lastSample() { return max(bounds.zw - bounds.xy, 1.0); }
// Where the map's channels are read for a place, in samples from its first.
vec2 mapPlaceOf(vec2 place) { return placeOnMap(place - bounds.xy, lastSample(), period); }
#else
bool inBounds(vec2 place) { return true; }
bool isOnMap(vec2 place) { return true; }
bool isSlab() { return false; }
#endif

float squared(float x) { return x * x; }

// From 1 where the ground's triangles are finer than its textures, and have the shore, to 0 where the textures have it.
float closeWeightAt(float distance) { return finest < 0.0 ? 1.0 - smoothstep(0.5, 1.0, distance / fineReach) : 0.0; }

// Where things are; its uniforms come from FrameContext::world. Places on the ground are in samples from `anchor`, and
// offsets in the air are in metres from the camera, with x east, y up and z south.
#include "draw/lens.glsl"
#include "shared/world.glsl"
#pragma variants "DETAIL=0 DETAIL=1 DETAIL=2"
#pragma variants "- FINITE"

uniform sampler2DArray heights;  // a layer per level, in the unit of the samples

float relief() { return heightRange.y - heightRange.x; }
// 0 at the lowest ground and 1 at the peaks.
float fractionOfRelief(float height) { return (height - heightRange.x) / relief(); }

vec3 offsetOf(vec2 place, float height) { return vec3((place - camera) * spacing, height - eyeHeight).xzy; }
vec2 placeOf(vec3 offset) { return camera + offset.xz / spacing; }

// A place for patterns to be laid out by, in metres. It repeats after PATTERN_PERIOD, and so must they.
vec3 patternPlace(vec3 offset) { return offset + vec3(eyeInPatterns.x, eyeHeight, eyeInPatterns.y); }

// The texture coordinates of a place in a level of the clipmap.
vec3 layerPlace(vec2 place, int level) {
  int side = textureSize(heights, 0).x;
  return vec3((vec2((anchor >> level) & (side - 1)) + place / float(1 << level) + 0.5) / float(side), level);
}

float heightOnLevel(vec2 place, int level) {
  return textureLod(heights, layerPlace(place, level), 0.0).r * metresPerSample;
}

bool inBounds(vec2 place) {
#ifdef FINITE
  return clamp(place, bounds.xy, bounds.zw) == place;
#else
  return true;
#endif
}

float squared(float x) { return x * x; }

// From 1 where the ground's triangles are finer than its textures, and have the shore, to 0 where the textures have it.
float closeWeightAt(float distance) { return finest < 0.0 ? 1.0 - smoothstep(0.5, 1.0, distance / fineReach) : 0.0; }

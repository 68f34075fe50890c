#version 330 core
// The surface of rivers and lakes: the ground's own triangles, raised by the water's depth. So it meets its banks at
// every level of detail, and where triangles are wider than a river, it lies draped on them.
#include "draw/landscape/patch.glsl"

uniform float exaggeration;
out vec3 offset;

#ifdef FINITE
#include "draw/water_map.glsl"

uniform sampler2D waterMap;
vec4 waterTexelAt(vec2 place, float footprint) { return waterTexelIn(waterMap, place - bounds.xy, footprint); }

float depthAt(ivec2 place, int level) {
  const float SHARPNESS = 0.7071;  // as tile_copy.frag filters the heights
  return waterTexelAt(vec2(place), float(1 << level) * SHARPNESS).x;
}

bool nearWater(PatchVertex v) {
  float side = float(quads << v.level);
  return waterTexelAt(vec2(cornerAndLevel.xy) + side / 2.0, 1.5 * side).w > 0.0;
}

#else
uniform sampler2DArray waterLayers;
uniform int waterLevels;

float depthAt(ivec2 place, int level) {
  return level < waterLevels ? texelFetch(waterLayers, pointTexel(place, level), 0).x : 0.0;
}

// Only points that are a few quads from any water have a depth of 0.
bool nearWater(PatchVertex v) { return v.level + 1 >= waterLevels || depthAt(v.own, v.level) != 0.0; }
#endif

float surfaceAt(ivec2 place, int level) {
  return pointHeight(place, level) + depthAt(place, level) * spacing.x * exaggeration;
}

void main() {
  const float CLEARS = 0.12, MOST_FORWARD = 1.5;  // in widths of a quad
  PatchVertex v = patchVertex();
  offset = offsetOf(withinBounds(v.place),
                    mix(surfaceAt(v.own, v.level), surfaceAt(v.parent, min(v.level + 1, topLevel)), v.morph));
  float quad = pointSpacing(v) * spacing.x;
  gl_Position = clipBroughtForward(offset, CLEARS * quad, MOST_FORWARD * quad);
  gl_ClipDistance[0] = nearWater(v) ? 1.0 : -1e-3;
}

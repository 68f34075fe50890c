#version 330 core
#include "draw/landscape/ground/fine.glsl"
#include "draw/landscape/ground/patch.glsl"

out vec3 offset;
out float wall;  // above 0 on the sides of a slab
out vec3 gridAndLevel;
invariant gl_Position;  // overlays draw the same triangles again, and must meet their depths

void main() {
  PatchVertex v = patchVertex();
  vec2 place = v.place;
#ifdef FINITE
  // The first vertices beyond the edge are pulled back onto it, and the next ones down to the base.
  place = clamp(v.place, edges.xy, edges.zw);
  vec2 beyond = abs(v.place - place) / pointSpacing(v);
  const float ROUNDING = 1e-3;  // or the top of the last quad could count as wall
  wall = clamp(max(beyond.x, beyond.y) - 1.0, 0.0, 1.0);
  wall = wall < ROUNDING ? 0.0 : wall;
#else
  wall = 0.0;
#endif
#ifdef FINE
  vec3 ground = smoothGroundAt(place);
  float height = ground.x;
#else
  float height =
      pointHeight(v.own, v.level) * (1.0 - v.morph) + pointHeight(v.parent, min(v.level + 1, topLevel)) * v.morph;
#endif
  offset = offsetOf(place, wall > 0.0 ? mix(height, baseHeight, wall) : height);
#ifdef FINE
  // This goes by the place alone, so that patches of two levels agree on it.
  float level = geometryLevel(place), fraction = min(-level, 1.0);
#ifdef FINITE
  vec2 inside = min(place - edges.xy, edges.zw - place);
  fraction *= min(min(inside.x, inside.y), 1.0);
#endif
  float footprint = exp2(level) * spacing.x;
  offset += fraction * roughening(offset, ground.yz, mantleAt(sampleGround(offset), offset, footprint), footprint);
#endif
  gridAndLevel = vec3(v.grid, float(v.level) + v.morph);
  gl_Position = toClip * vec4(offset, 1.0);
}

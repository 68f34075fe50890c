#version 330 core
// The surface of rivers and lakes: the ground's own triangles, raised by the water's depth. So it meets its banks at
// every level of detail, and where triangles are wider than a river, it lies draped on them.
#include "draw/landscape/patch.glsl"
#include "draw/water_map.glsl"

uniform float exaggeration;
out vec3 offset;

// As in water.vert: its depth is brought forward, by enough to clear ground this high, but never by much.
const float CLEARS = 0.12, MOST_FORWARD = 1.5, LARGEST_SHARE = 0.25;

float surfaceAt(ivec2 place, int level) {
  const float SHARPNESS = 0.7071;  // as tile_copy.frag filters the heights
  return pointHeight(place, level) +
         inlandAt(vec2(place) - bounds.xy, float(1 << level) * SHARPNESS).depth * spacing.x * exaggeration;
}

void main() {
  PatchVertex v = patchVertex();
  offset = offsetOf(clamp(v.place, bounds.xy, bounds.zw),
                    mix(surfaceAt(v.own, v.level), surfaceAt(v.parent, min(v.level + 1, topLevel)), v.morph));
  float quad = pointSpacing(v) * spacing.x;
  float forward = min(CLEARS * quad / max(-offset.y, 1e-9), MOST_FORWARD * quad / max(length(offset), 1e-9));
  gl_Position = clipWithDepthScaled(offset, 1.0 - min(forward, LARGEST_SHARE));
  // A dry patch shrinks to a point.
  float side = float(quads << v.level);
  if (inlandAt(vec2(cornerAndLevel.xy) + side / 2.0 - bounds.xy, 1.5 * side).coverage == 0.0)
    gl_Position = vec4(0.0, 0.0, 0.0, 1.0);
}

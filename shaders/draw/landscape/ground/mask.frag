#version 330 core
// Tints the finished landscape by a layer's mask, with dual-source blending.
#include "draw/landscape/hits.glsl"
#include "draw/landscape/world.glsl"
#include "draw/mask_tint.glsl"

layout(location = 0, index = 0) out vec4 result;
layout(location = 0, index = 1) out vec4 through;

void main() {
  const float GLOW = 0.25;
  Hit hit = hitAt(ivec2(gl_FragCoord.xy));
  vec2 place = (placeOf(worldRay(gl_FragCoord.xy) * hit.distance) - bounds.xy) / max(bounds.zw - bounds.xy, 1.0);
  float opacity = (hit.what == GROUND || hit.what == PLANT) && (isSlab() || place == clamp(place, 0.0, 1.0))
                      ? maskOpacityAt(place, 0.0)
                      : 0.0;
  result = vec4(GLOW * opacity * MASK_COLOUR, 0.0);
  through = vec4(mix(vec3(1.0), 2.0 * MASK_COLOUR, opacity), 1.0);
}

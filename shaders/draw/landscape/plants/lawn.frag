#version 330 core
// A map of the ground around the camera, for the blades of grass to stand on.
#include "draw/landscape/ground/fine.glsl"
#include "draw/landscape/inland.glsl"
#include "draw/landscape/paint.glsl"

uniform vec3 lawn;  // its corner's metres east and south of the camera, and the metres between its texels
layout(location = 0) out vec4 growth;  // the ground's offset, the share of blades that stand, their height, and flowers
layout(location = 1) out vec4 colour;  // its root

void main() {
  const float IN_WOODS = 0.3, ABOVE_SEA = 0.35, STEEPEST = 1.1;
  const float TALL = 0.5, SHORT = 0.25;  // metres, on meadows and on heaths
  vec2 across = lawn.xy + gl_FragCoord.xy * lawn.z, place = camera + across / spacing;
  vec3 ground = smoothGroundAt(place), offset = vec3(across.x, ground.x - eyeHeight, across.y);
  if (finest < 0.0) offset.y += roughening(offset, ground.yz, lawn.z).y;
  Survey s = surveyAt(offset);
  Cover c = s.cover;
  vec2 at = patternPlace(offset).xz;
  float tuft = reliefAt(TURF, at.yx, TUFT_REPEATS, lawn.z).height, patches = reliefAt(TURF, at, 97.0, lawn.z).height;
  float bare = c.rock + c.sand + c.snow;
  float stands = (c.meadow + c.silt + IN_WOODS * c.forest) * climate.sward.x + c.heath * climate.sward.y;
  stands = stands * (1.0 - smoothstep(0.15, 0.5, bare - tuft));
  stands *= mix(smoothstep(-0.1, 0.25, tuft) * 2.5, 1.0, smoothstep(0.1, 0.9, stands));  // sparse grass grows in tufts
#ifdef DRAINS
  waterFootprintOf(s);
  Inland inland = inlandAt(place, 1.0);
  if (inland.coverage > 0.0 && ground.x < s.ground.height + inland.depth * spacing.x + ABOVE_SEA) stands = 0.0;
  stands *= 1.0 - smoothstep(0.2, 0.7, shoreShareOf(inlandAt(place, SHORE_WIDTH).coverage, s.grain) - tuft);
#else
  stands *= step(s.flow, PAINTED_FLOW);
#endif
  stands *= float(ground.x > seaLevel + ABOVE_SEA && length(ground.yz) < STEEPEST && inBounds(place));
  float heath = c.heath / (c.heath + c.meadow + 1e-4);
  growth = vec4(offset.y, stands, mix(TALL, SHORT, heath) * clamp(1.0 + 2.0 * tuft + 2.5 * patches, 0.55, 1.8),
                c.meadow * climate.sward.x * smoothstep(-0.05, 0.2, s.grain.fine.w - patches));
  colour = vec4(sqrt(grassColour(heath, s.grain) * (1.0 + vec3(1.2, 0.5, 0.2) * patches)), 1.0);
}

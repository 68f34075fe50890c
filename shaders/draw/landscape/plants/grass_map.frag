#version 330 core
// The grass map: a top-down texture of the ground around the camera, which blades of grass and herbs are placed by.
#define NEARBY
#include "draw/landscape/ground/fine.glsl"
#include "draw/landscape/paint.glsl"

uniform vec3 grassMap;  // its corner's metres east and south of the camera, and the metres between its texels
layout(
    location = 0) out vec4 growth;  // the ground's offset, the fraction of blades that stand, their height, and flowers
layout(location = 1) out vec4 colour;  // its square root, and the fraction of herbs that stand

void main() {
  const float IN_WOODS = 0.45, ABOVE_SEA = 0.35, STEEPEST = 1.1;
  const float TALL = 0.5, SHORT = 0.25, REEDS = 1.15;  // metres: on meadows, on heaths and by water
  const float HERBS_IN_WOODS = 0.62, HERBS_ON_MEADOWS = 0.03, HERB_PATCHES = 4.5;
  vec2 across = grassMap.xy + gl_FragCoord.xy * grassMap.z, place = placeAcross(across);
  vec3 ground = smoothGroundAt(place), offset = offsetAcross(across, ground.x);
  GroundSample s = sampleGround(offset);
  choosePaints();
  Mantle mantle = mantleAt(s, offset, grassMap.z);
  if (finest < 0.0) offset.y += roughening(offset, ground.yz, mantle, grassMap.z).y;
  Cover c = s.cover;
  vec2 sward = swardOf(climate, s.site);
  vec2 at = patternPlace(offset).xz;
  float tuft = reliefAt(TURF, at.yx, TUFT_REPEATS, grassMap.z).height,
        patches = reliefAt(TURF, at, PATCH_REPEATS, grassMap.z).height;
  float fertile = (1.0 - smoothstep(0.15, 0.5, c.rock + c.sand - tuft)) *
                  (1.0 - smoothstep(-0.5, -0.1, mantle.intoSnow)) * (1.0 - smoothstep(-0.3, 0.3, mantle.intoBed));
  fertile *= float(ground.x > seaLevel + ABOVE_SEA && length(ground.yz) < STEEPEST && inBounds(place));
#ifdef DRAINS
  Inland inland = inlandAt(place, 1.0);
  if (inland.coverage > 0.0 && heightOf(offset) < s.ground.height + inland.depth * spacing.x + ABOVE_SEA) fertile = 0.0;
#else
  fertile *= step(s.flow, PAINTED_FLOW);
#endif
  float stands = (c.meadow + c.silt + IN_WOODS * c.forest) * sward.x + c.heath * sward.y;
  stands *= mix(smoothstep(-0.02, 0.12, tuft - patches) * 2.5, 1.0,
                smoothstep(0.5, 0.9, stands));  // sparse grass grows in tufts
  float heath = c.heath / (c.heath + c.meadow + 1e-4), lush = smoothstep(0.5, 0.9, sward.x);
  float reedy = lush * smoothstep(-4.0, -1.5, mantle.intoBed) * smoothstep(0.0, 0.08, patches + 0.5 * tuft);
  float height = mix(TALL, SHORT, heath) * clamp(1.0 + 2.0 * tuft + 2.5 * patches, 0.55, 1.8);
  growth = vec4(offset.y, fertile * stands, mix(height, REEDS, reedy),
                c.meadow * sward.x * smoothstep(-0.05, 0.2, s.grain.fine.w - patches));
  float herbs = (HERBS_IN_WOODS * c.forest + HERBS_ON_MEADOWS * c.meadow) *
                (1.0 + HERB_PATCHES * (patches + 0.5 * s.grain.fine.w));
  colour = vec4(sqrt(grassColour(heath, s.site, s.grain) * swardTintAt(at, grassMap.z)), fertile * lush * herbs);
}

// The tiling patterns that ground and water have from close by; its uniform comes from FrameContext::materials.
#include "draw/landscape/world.glsl"

uniform sampler2DArray materials;

const float ROCK = 0.0, STONES = 1.0, TURF = 2.0, LITTER = 3.0, WAVES = 4.0, CROWNS = 5.0;

// Each is about 0.
struct Relief {
  float height;
  vec2 slope;
  float tone;
};

// `at` and `footprint` are in metres. The pattern repeats `repeats` times in PATTERN_PERIOD.
Relief reliefAt(float material, vec2 at, float repeats, float footprint) {
  const float TEXELS = 512.0;
  const float FADES_FROM = 2.5, GONE = 5.0;  // mipmaps; any further and its repeats would show
  float perMetre = repeats / PATTERN_PERIOD;
  float level = log2(footprint * perMetre * TEXELS);
  vec4 texel =
      (textureLod(materials, vec3(at * perMetre, material), level) - 0.5) * (1.0 - smoothstep(FADES_FROM, GONE, level));
  return Relief(texel.x, 4.0 * texel.yz, texel.w);
}

// Turf has tufts and patches at these sizes, which the hummocks and the blades of grass follow.
const float TUFT_REPEATS = 331.0, PATCH_REPEATS = 97.0;

// What the colour of grass is multiplied by: it has gone to seed in some patches, and is dark with rushes in others.
vec3 swardTintAt(vec2 at, float footprint) {
  const vec3 SEEDING = vec3(0.55, 0.22, 0.45), RUSHES = vec3(-0.45, -0.3, -0.1);
  const float FIELD_REPEATS = 23.0;
  float patches = reliefAt(TURF, at, PATCH_REPEATS, footprint).height +
                  0.8 * reliefAt(TURF, at.yx, FIELD_REPEATS, footprint).height;
  return 1.0 + SEEDING * smoothstep(0.0, 0.2, patches) + RUSHES * smoothstep(0.02, 0.2, -patches);
}

// Rock has its pattern at four sizes, of 256, 38, 5 and 1 metres. Its beds dip, by a whole number of each in a period.
const vec4 ROCK_REPEATS = vec4(40.0, 272.0, 1904.0, 9368.0);
const vec4 ROCK_SHIFTS = vec4(160.0, 22.0, 2.5, 2.0);  // in metres, by the grain, which hides its repeats
const mat2x3 ROCK_FROM_ABOVE = mat2x3(1.0, 0.0, 0.0, 0.0, 0.0, 1.0);
const mat2x3 ROCK_FROM_EAST = mat2x3(0.0, 0.0, 1.0, 0.0, 1.0, 0.125);
const mat2x3 ROCK_FROM_SOUTH = mat2x3(1.0, 0.0, 0.0, 0.25, 1.0, 0.0);

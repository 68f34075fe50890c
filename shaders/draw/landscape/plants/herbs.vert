#version 330 core
// Bracken and leafy herbs, as rosettes of sprays for mesh.frag. Far squares have only the first few.
#include "draw/landscape/plants/grass_map.glsl"

out vec3 offset;
out vec3 normal;
out vec3 texCoord;
out vec4 paint;
flat out float fraction;

void main() {
  const float LEAVES = 1.0, FERN = 4.0;  // as PlantTexture
  const float GOLDEN_ANGLE = 2.39996, ARCH = 1.5, SWAY = 0.06, BRACKEN_FROM = 0.35;
  const vec3 BRACKEN = vec3(0.72, 1.0, 1.1), LEAFY = vec3(0.55, 0.82, 1.0), WITHERED = vec3(1.5, 0.75, 0.8);
  int joint = (gl_VertexID >> 1) % HERB_JOINTS, spray = gl_VertexID / (2 * HERB_JOINTS), herb = spray / HERB_CARDS;
  vec4 random = hash4(square + 7, herb), own = hash4(square - 7, spray);
  Spot spot = spotAt(random.xy);
  float away = length(spot.root) / (reach * (herb < FAR_HERBS ? 1.0 : NEAR_HERB_REACH));
  float grown = smoothstep(0.0, 0.1, spot.herbs - random.z) * (1.0 - smoothstep(0.7, 1.0, away));
  bool bracken =
      herb < FAR_HERBS ? random.w < 2.0 * (spot.herbs - BRACKEN_FROM) : random.w < 0.6 * (spot.herbs - BRACKEN_FROM);
  float size = grown * mix(0.7, 1.15, own.x) * mix(0.65, 1.2, fract(8.0 * random.w)) * (bracken ? 0.95 : 0.5);

  float angle = GOLDEN_ANGLE * float(spray) + own.y, along = float(joint) / float(HERB_JOINTS - 1);
  float hand = float(gl_VertexID & 1) - 0.5, rise = mix(0.9, 1.45, own.z) - 0.5 * ARCH * along;
  vec3 way = vec3(cos(angle), 0.0, sin(angle)), aside = vec3(-way.z, 0.7 * (own.w - 0.5), way.x);
  offset = spot.root +
           size * (along * (way * cos(rise) + vec3(0.0, sin(rise), 0.0)) + hand * aside * (bracken ? 0.4 : 0.95));
  offset.xz += DOWNWIND * (wind * SWAY * size * along * along * gustAt(spot.root) * (1.0 + swing(0.8, own.x)));
  normal = vec3(0.0, 1.0, 0.0) + (along - 0.5) * way;
  texCoord = vec3(hand + 0.5, along, bracken ? FERN : LEAVES);
  paint = vec4(spot.colour * mix(0.8, 1.2, own.y) * (bracken ? (own.w > 0.95 ? WITHERED : BRACKEN) : LEAFY),
               mix(0.45, 1.0, along));
  fraction = 1.0;
  gl_Position = grown > 0.0 ? toClip * vec4(offset, 1.0) : OUT_OF_SIGHT;
}

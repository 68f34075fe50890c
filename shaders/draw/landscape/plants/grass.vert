#version 330 core
// Blades of grass. An instance is a square of ground. The further it is, the fewer of its blades stand, and the wider.
#include "draw/landscape/plants/grass_map.glsl"

uniform int mostBlades;    // in a square
uniform int joints;        // of a blade, which has two vertices at each and one at its tip
uniform float fullWithin;  // metres, in which they all stand

out vec3 offset;
out vec3 normal;
out vec4 paint;

struct Blade {
  vec3 root;
  vec4 random, more;
  float thinning;  // the distance over fullWithin, or 1
  float grown;     // 0 where it does not stand
  float height;
  bool flower, dry;
  vec3 colour;
};

Blade bladeOf(int index) {
  const float FLOWERS = 0.035, DRY = 0.09;
  const float GROWTH = 3.0, FADES_FROM = 0.6;
  const float FLOWERS_FADE = 2.2, LAST_FLOWER = 2.8;  // thinnings; beyond, a blade has too few joints for one
  Blade b;
  b.random = hash4(square, index);
  b.more = hash4(square, -1 - index);
  Spot spot = spotAt(b.random.xy);
  b.root = spot.root;
  b.colour = spot.colour;
  b.flower = b.more.w < FLOWERS * spot.flowers;
  b.dry = b.more.w > 1.0 - DRY;
  b.thinning = max(length(b.root) / fullWithin, 1.0);
  b.grown = clamp(GROWTH * (1.0 - float(index) / float(mostBlades) * squared(b.thinning)), 0.0, 1.0) *
            float(b.random.z < spot.blades) * (1.0 - smoothstep(FADES_FROM, 1.0, length(b.root) / reach));
  if (b.flower) b.grown *= 1.0 - smoothstep(FLOWERS_FADE, LAST_FLOWER, b.thinning);
  b.height = spot.bladeHeight * b.grown * (b.flower || b.dry ? mix(1.0, 1.4, b.more.x) : mix(0.45, 1.1, b.more.x));
  return b;
}

// `along` runs from 0 at the root to 1 at the tip.
vec3 colourOf(Blade b, float along, bool petal) {
  const vec3 FOOT = vec3(0.35, 0.5, 0.5), TIP = vec3(1.25, 1.2, 1.15), YELLOWING = vec3(0.5, 0.0, -0.3);
  const vec3 STRAW = vec3(0.26, 0.2, 0.075);
  const vec3 PETALS[3] = vec3[](vec3(0.7, 0.7, 0.62), vec3(0.7, 0.5, 0.02), vec3(0.22, 0.12, 0.5));
  vec3 green = b.colour * mix(FOOT, TIP, along) * mix(0.6, 1.4, b.more.y) * (1.0 + YELLOWING * (b.random.z - 0.5));
  return petal ? PETALS[int(3.0 * b.more.z)] : (b.dry ? mix(green, STRAW, mix(0.3, 0.9, along)) : green);
}

void main() {
  const float WIDTH = 0.0075, WIDENING = 0.8, USUAL_FULL = 6.0;
  const float STEM = 0.3, HEAD = 2.4, HEAD_FROM = 0.95, STALK = 0.55;  // widths, but for the third
  const float UPRIGHT = 0.15, DROOP = 0.9, SWAY = 0.35, SHIVER = 0.4;
  const float FLATNESS = 1.1, ROUNDNESS = 0.35, OPEN_AT_FOOT = 0.25, SWARD_FROM = 0.08, ALL_SWARD = 0.5;
  int vertex = gl_VertexID % (2 * joints + 1), joint = vertex >> 1;
  Blade b = bladeOf(gl_VertexID / (2 * joints + 1));
  float along = float(joint) / float(joints), hand = joint == joints ? 0.0 : float(vertex & 1) * 2.0 - 1.0;
  float width = WIDTH * pow(b.thinning, WIDENING) * sqrt(USUAL_FULL / fullWithin) * mix(0.6, 1.4, b.more.y) * b.grown;
  if (b.flower) {
    along = joint == 0 ? 0.0 : mix(1.0, HEAD_FROM, float(joints - joint) / float(joints - 1));
    width *= joint == joints - 1 ? HEAD : STEM;
  } else {
    width *= (b.dry ? STALK : 1.0) * (1.0 - 0.5 * along * along);
  }

  vec2 way = vec2(cos(2.0 * PI * b.random.w), sin(2.0 * PI * b.random.w));
  vec2 bend = way * (UPRIGHT + (b.flower ? 0.0 : DROOP * squared(b.more.z))) +
              DOWNWIND * wind * SWAY * gustAt(b.root) * (1.0 + SHIVER * swing(1.1, b.more.x));
  vec3 sideways = vec3(-way.y, 0.0, way.x), face = vec3(way.x, 0.0, way.y);
  offset = b.root + b.height * along * normalize(vec3(bend * along, 1.0).xzy) + hand * width * sideways;
  normal = vec3(0.0, 1.0, 0.0) - FLATNESS * face * sign(dot(face, b.root)) + ROUNDNESS * hand * sideways;
  // Where they thin out, each stands for the top of the sward, and must not show against the turf.
  float sward = smoothstep(SWARD_FROM, ALL_SWARD, length(b.root) / reach), shown = mix(along, 0.9, sward);
  normal = mix(normal, vec3(0.0, 1.0, 0.0), 0.75 * sward);
  paint = vec4(colourOf(b, shown, b.flower && joint >= joints - 1), mix(OPEN_AT_FOOT, 1.0, shown));
  gl_Position = b.grown > 0.0 ? toClip * vec4(offset, 1.0) : OUT_OF_SIGHT;
}

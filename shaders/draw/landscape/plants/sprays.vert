#version 330 core
// Places one stroke of a spray of foliage as a quad; later instances lie over earlier ones. The spray grows from the
// middle of the texture's lower edge.
#include "draw/hash.glsl"
#include "draw/landscape/plants/textures.glsl"

uniform int layer;
uniform float side;
out vec2 onStroke;     // along it from 0 to 1, and across it in texture widths
flat out int kind;     // TWIG, LEAF or SHOOT
flat out vec3 shape;   // its length, its half-width and its number of teeth
flat out vec4 random;  // the random numbers for its shade and its tilt

struct Stroke {
  int kind;
  vec2 from;
  vec2 way;     // from there to its tip
  float width;  // 0 for an instance that the spray does not need
  float teeth;
  vec4 random;
};

vec2 wayOf(float angle) { return vec2(sin(angle), cos(angle)); }

Stroke twig(vec2 from, vec2 way, float width) { return Stroke(TWIG, from, way, width, 0.0, vec4(0.0)); }

Stroke stem(float height, float width, bool drawn) {
  return twig(vec2(0.5, 0.0), vec2(0.0, height), drawn ? width : 0.0);
}

// Branches with side shoots, and then the stem and its leading shoot.
Stroke needles(int index) {
  const int BRANCHES = 22, EACH = 6;
  int i = index / EACH, j = index % EACH + 1;
  if (index == BRANCHES * EACH + 1) return Stroke(SHOOT, vec2(0.5, 0.6), vec2(0.0, 0.39), 0.016, 0.0, vec4(0.6));
  if (i >= BRANCHES) return stem(0.8, 0.009, index == BRANCHES * EACH);
  vec4 own = hash4(ivec2(i), layer), more = hash4(ivec2(i, j), layer);
  float along = 0.08 + 0.8 * (float(i) + own.w) / float(BRANCHES), hand = float(i & 1) * 2.0 - 1.0;
  vec2 from = vec2(0.5, along),
       way = wayOf(hand * (0.75 + 0.3 * own.y)) * (0.62 * min(3.5 * along, 1.12 - along) * (0.5 + 0.5 * own.z));
  if (j == EACH) return Stroke(SHOOT, from, way, 0.011, 0.0, own);
  return Stroke(SHOOT, from + way * float(j) / 7.0,
                wayOf(hand * 0.9 + (float(j & 1) - 0.5) * 1.3) * length(way) * (0.16 + 0.2 * more.w), 0.008, 0.0, more);
}

// Twigs that fan out, each followed by its leaves or needles, and then the stem.
Stroke fan(int index, bool broad) {
  const int TWIGS = 9;
  int each = broad ? 12 : 57, i = index / each, j = index % each - 1;
  if (i >= TWIGS) return stem(0.45, 0.007, index == TWIGS * each);
  vec4 own = hash4(ivec2(i), layer), more = hash4(ivec2(i, j), layer);
  float angle = (float((i * 4) % TWIGS) - 4.0) * 0.36 + 0.2 * (own.x - 0.5);
  vec2 from = vec2(0.5, 0.42 - 0.17 * abs(angle)),
       way = wayOf(angle) * (0.3 + 0.15 * own.y) * (1.0 - 0.12 * abs(angle));
  if (j < 0) return twig(from, way, 0.005);
  if (broad)
    return Stroke(LEAF, from + way * (float(j) + 2.0) / 12.0,
                  wayOf(angle + (float(j & 1) - 0.5) * (0.8 + 1.6 * more.w)) * (0.085 + 0.035 * more.x), 0.029, 0.0,
                  more);
  return Stroke(LEAF, from + way * (0.35 + 0.65 * more.y), wayOf(angle + 3.0 * (more.w - 0.5)) * 0.095, 0.0055, 0.0,
                vec4(0.7 * more.y + 0.3 * more.x, own.yzw));
}

// Leaflets on both sides of a rib, and then the rib.
Stroke pinnate(int index, int pairs, float angle, float width, float teeth, float taper) {
  if (index >= 2 * pairs) return stem(0.93, 0.009, index == 2 * pairs);
  vec4 own = hash4(ivec2(index), layer);
  float along = (float(index) + 0.5) / float(2 * pairs), hand = float(index & 1) * 2.0 - 1.0;
  float reach = 0.52 * min(0.55 + 2.5 * along, 1.0) * (1.0 - taper * along * along) * (0.9 + 0.1 * own.w);
  return Stroke(LEAF, vec2(0.5, 0.12 + 0.78 * along), wayOf(hand * angle * (1.0 - 0.5 * along * along)) * reach,
                width * (1.0 - 0.4 * along), teeth, mix(own, vec4(0.5), 0.5));
}

Stroke strokeOf(int index) {
  if (layer == NEEDLES) return needles(index);
  if (layer == LEAVES || layer == TUFTS) return fan(index, layer == LEAVES);
  if (layer == FROND) return pinnate(index, 34, 1.3, 0.009, 0.0, 0.75);
  if (layer == FERN) return pinnate(index, 17, 1.45, 0.026, 11.0, 0.88);
  return Stroke(LEAF, vec2(0.5, -0.2), vec2(0.0, 1.2), index == 0 ? 0.42 : 0.0, 0.0, vec4(0.5));
}

void main() {
  const float WIDEST = 1.25;  // no outline in sprays.frag is further out, in half-widths
  Stroke stroke = strokeOf(gl_InstanceID);
  float reach = stroke.width > 0.0 ? WIDEST * stroke.width + 1.0 / side : 0.0;
  onStroke = vec2(gl_VertexID >> 1, (gl_VertexID & 1) == 0 ? -reach : reach);
  kind = stroke.kind;
  shape = vec3(length(stroke.way), stroke.width, stroke.teeth);
  random = stroke.random;
  vec2 across = vec2(stroke.way.y, -stroke.way.x) / shape.x;
  gl_Position = vec4(2.0 * (stroke.from + onStroke.x * stroke.way + onStroke.y * across) - 1.0, 0.0, 1.0);
}

#version 330 core
// Draws one layer of the plants' textures: its shade, its tilt each way, all about 0.5, and its coverage. A spray grows
// from the middle of the lower edge.
#include "draw/hash.glsl"

uniform int layer;  // as PlantTexture
uniform float side;
out vec4 result;

const int NEEDLES = 0, LEAVES = 1, TUFTS = 2, FROND = 3, FERN = 4, BLADE = 5, BARK = 6, BIRCH_BARK = 7;

vec2 uv;

vec2 wayOf(float angle) { return vec2(sin(angle), cos(angle)); }

// Along the stroke from 0 to 1, and across it in the unit of uv.
vec2 onStroke(vec2 from, vec2 way) {
  vec2 to = uv - from;
  return vec2(dot(to, way) / dot(way, way), dot(to, vec2(way.y, -way.x)) / length(way));
}

void lay(float margin, vec2 on, float shade, vec2 tilt) {
  float coverage = on.x > 0.0 && on.x < 1.0 ? clamp(margin * side + 0.5, 0.0, 1.0) : 0.0;
  result = mix(result, vec4(shade, 0.5 + tilt, 1.0), coverage);
}

void twig(vec2 from, vec2 way, float width) {
  vec2 on = onStroke(from, way);
  lay(width * (1.0 - 0.6 * on.x) - abs(on.y), on, 0.2, vec2(0.0));
}

// `teeth` notch its edge.
void leaf(vec2 from, vec2 way, float width, float teeth, vec4 random) {
  vec2 on = onStroke(from, way);
  float along = clamp(on.x, 0.0, 1.0), outline = width * 2.6 * sqrt(along) * (1.0 - along);
  outline *= teeth > 0.0 ? 0.45 + 0.75 * fract(teeth * along - 0.9 * abs(on.y) / width) : 1.0;
  lay(outline - abs(on.y), on, 0.34 + 0.26 * random.x + 0.12 * along + 0.03 * sign(on.y),
      0.6 * (random.yz - 0.5) + 0.1 * sign(on.y));
}

// A shoot with needles all along it, and fresh growth at its tip.
void shoot(vec2 from, vec2 way, float width, vec4 random) {
  vec2 on = onStroke(from, way);
  float needle = fract((on.x * length(way) - abs(on.y)) * 60.0);
  lay(width * (0.35 + 0.9 * needle) * min(5.0 * (1.0 - on.x), 1.0) - abs(on.y), on,
      0.27 + 0.16 * random.x + 0.22 * on.x * on.x + 0.1 * needle, 0.4 * (random.yz - 0.5));
}

void needles() {
  for (int i = 0; i < 22; ++i) {
    vec4 random = hash4(ivec2(i), layer);
    float along = 0.08 + 0.8 * (float(i) + random.w) / 22.0, hand = float(i & 1) * 2.0 - 1.0;
    vec2 from = vec2(0.5, along),
         way = wayOf(hand * (0.75 + 0.3 * random.y)) * (0.62 * min(3.5 * along, 1.12 - along) * (0.5 + 0.5 * random.z));
    for (int j = 1; j < 6; ++j) {
      vec4 more = hash4(ivec2(i, j), layer);
      shoot(from + way * float(j) / 7.0,
            wayOf(hand * 0.9 + (float(j & 1) - 0.5) * 1.3) * length(way) * (0.16 + 0.2 * more.w), 0.008, more);
    }
    shoot(from, way, 0.011, random);
  }
  twig(vec2(0.5, 0.0), vec2(0.0, 0.8), 0.009);
  shoot(vec2(0.5, 0.6), vec2(0.0, 0.39), 0.016, vec4(0.6));
}

// Twigs that fan out, with leaves or with bursts of needles.
void fan(bool broad) {
  for (int i = 0; i < 9; ++i) {
    vec4 random = hash4(ivec2(i), layer);
    float angle = (float((i * 4) % 9) - 4.0) * 0.36 + 0.2 * (random.x - 0.5);
    vec2 from = vec2(0.5, 0.42 - 0.17 * abs(angle)),
         way = wayOf(angle) * (0.3 + 0.15 * random.y) * (1.0 - 0.12 * abs(angle));
    twig(from, way, 0.005);
    for (int j = 0; j < (broad ? 11 : 56); ++j) {
      vec4 more = hash4(ivec2(i, j), layer);
      if (broad)
        leaf(from + way * (float(j) + 2.0) / 12.0,
             wayOf(angle + (float(j & 1) - 0.5) * (0.8 + 1.6 * more.w)) * (0.085 + 0.035 * more.x), 0.029, 0.0, more);
      else
        leaf(from + way * (0.35 + 0.65 * more.y), wayOf(angle + 3.0 * (more.w - 0.5)) * 0.095, 0.0055, 0.0,
             vec4(0.7 * more.y + 0.3 * more.x, random.yzw));
    }
  }
  twig(vec2(0.5, 0.0), vec2(0.0, 0.45), 0.007);
}

// Leaflets on both sides of a rib.
void pinnate(int pairs, float angle, float width, float teeth, float taper) {
  for (int i = 0; i < 2 * pairs; ++i) {
    vec4 random = hash4(ivec2(i), layer);
    float along = (float(i) + 0.5) / float(2 * pairs), hand = float(i & 1) * 2.0 - 1.0;
    float reach = 0.52 * min(0.55 + 2.5 * along, 1.0) * (1.0 - taper * along * along) * (0.9 + 0.1 * random.w);
    leaf(vec2(0.5, 0.12 + 0.78 * along), wayOf(hand * angle * (1.0 - 0.5 * along * along)) * reach,
         width * (1.0 - 0.4 * along), teeth, mix(random, vec4(0.5), 0.5));
  }
  twig(vec2(0.5, 0.0), vec2(0.0, 0.93), 0.009);
}

void main() {
  uv = gl_FragCoord.xy / side;
  result = vec4(0.42, 0.5, 0.5, 0.0);
  if (layer == NEEDLES) {
    needles();
  } else if (layer == LEAVES || layer == TUFTS) {
    fan(layer == LEAVES);
  } else if (layer == FROND) {
    pinnate(34, 1.3, 0.009, 0.0, 0.75);
  } else if (layer == FERN) {
    pinnate(17, 1.45, 0.026, 11.0, 0.88);
  } else if (layer == BLADE) {
    leaf(vec2(0.5, -0.2), vec2(0.0, 1.2), 0.42, 0.0, vec4(0.5));
  } else if (layer == BARK) {
    vec4 furrows = fractalNoise(uv, ivec2(20, 5), 4);
    result = vec4(0.25 + 1.8 * abs(furrows.x) + 0.3 * furrows.y, 0.5 + furrows.zw, 1.0);
  } else if (layer == BIRCH_BARK) {
    vec4 scars = fractalNoise(uv, ivec2(3, 12), 4);
    result = vec4(mix(0.55, 0.05, smoothstep(0.1, 0.16, scars.x)) + 0.2 * scars.y, 0.5, 0.5, 1.0);
  } else {
    vec4 stone = fractalNoise(uv, ivec2(4), 6), specks = fractalNoise(uv, ivec2(64), 3);
    result = vec4((0.5 + 0.7 * stone.x + 0.5 * specks.x + 0.2 * smoothstep(0.08, 0.12, stone.y + 0.5 * specks.w)) *
                      mix(0.5, 1.0, smoothstep(0.0, 0.012, abs(stone.w))),
                  0.5 + 1.1 * stone.yz + 0.7 * specks.yz, 1.0);
  }
}

#version 330 core
// Bakes the weather of a globe into an octahedral map: the cover of low cloud, how far that has spread into a sheet,
// the cirrus, and how much cumulus gathers in clusters. Cyclones wind fronts into spirals, storms cluster where the
// rain is heavy, and deserts stay clear.
#include "draw/hash.glsl"

#include "kernels/octahedral.glsl"

uniform sampler2D climates;  // as GlobeGround::climates
uniform float lastTexel;
uniform vec3 home;          // where the weather is fair
uniform float globeRadius;  // in metres
uniform int seed;
out vec4 result;

const float TURN = 6.2831853;

// Value noise about 0, whose cells are 1 wide.
float noiseAt(vec3 place) {
  uvec3 cell = uvec3(ivec3(floor(place)) + 4096) * uvec3(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du);
  vec3 part = smoothstep(0.0, 1.0, fract(place));
  uvec4 columns = uvec4(0u, 0x9e3779b1u, 0x85ebca77u, 0x9e3779b1u + 0x85ebca77u) +
                  (cell.x + cell.y + cell.z + uint(seed) * 0x27d4eb2fu);
  vec4 square = vec4(0.0);
  for (int side = 0; side < 2; ++side, columns += 0xc2b2ae3du) {
    uvec4 bits = (columns ^ (columns >> 15u)) * 0x2c1b3c6du;
    bits = (bits ^ (bits >> 13u)) * 0x297a2d39u;
    square += vec4(ivec4(bits >> 16u)) * (side == 0 ? 1.0 - part.z : part.z);
  }
  vec2 edge = mix(square.xy, square.zw, part.y);
  return mix(edge.x, edge.y, part.x) / 65536.0 - 0.5;
}

float fractalAt(vec3 place, int octaves, float persistence) {
  const mat3 TURNED = mat3(0.0, 0.8, 0.6, -0.8, 0.36, -0.48, -0.6, -0.48, 0.64);  // so that the octaves share no axes
  float sum = 0.0;
  for (float amplitude = 1.0; octaves > 0; --octaves, amplitude *= persistence, place = 2.03 * TURNED * place)
    sum += amplitude * noiseAt(place);
  return sum;
}

vec3 rotated(vec3 point, vec3 axis, float angle) {
  return mix(axis * dot(axis, point), point, cos(angle)) + cross(axis, point) * sin(angle);
}

// Carries a point back along the winds of the cyclones. Returns the cloud of their fronts and their cores there.
float unwind(inout vec3 point) {
  const int CYCLONES = 12, HURRICANES = 2;
  const float TWIST = 6.5, TAIL = 2.8, FRONT_WIDTH = 0.36, EYE = 0.035;  // radians, and radii of a cyclone
  float cloud = 0.0;
  for (int i = 0; i < CYCLONES + HURRICANES; ++i) {
    vec4 random = hash4(ivec2(i, 0), seed);
    bool tropical = i >= CYCLONES;
    float north = float(2 * (i & 1) - 1), size = tropical ? 0.09 : mix(0.18, 0.3, random.z);
    float latitude = north * (tropical ? mix(0.24, 0.36, random.x) : mix(0.68, 1.1, random.x));
    float longitude = TURN * (tropical ? random.y : (float(i) + 1.4 * random.y) / float(CYCLONES));
    vec3 east = vec3(cos(longitude), 0.0, -sin(longitude)),
         centre = vec3(-east.z * cos(latitude), sin(latitude), east.x * cos(latitude));
    float away = distance(point, centre) / size, strength = 1.0 - smoothstep(0.8, TAIL, away);
    point = rotated(
        point, centre,
        -north * (tropical ? 1.6 : mix(0.7, 1.2, random.w)) * TWIST * strength / (1.0 + 2.5 * away + away * away));
    // A cold front trails towards the equator and the west, with clear air behind it.
    vec2 local = vec2(dot(point, east), north * dot(point, cross(centre, east))) / size;
    float aside = (0.8 * local.x - 0.6 * local.y) / (FRONT_WIDTH * (0.35 + 0.65 * min(away, 1.0)));
    float front = exp(-aside * aside) - 0.55 * exp(-0.3 * (aside + 2.6) * (aside + 2.6));
    float core =
        exp(-(tropical ? 4.0 : 9.0) * away * away) * (tropical ? 1.6 * smoothstep(EYE, 2.0 * EYE, away) - 0.4 : 0.3);
    cloud += core + front * strength * (tropical ? strength * strength : 1.0) *
                        (tropical || local.y < -0.75 * local.x ? 1.0 : 1.0 - smoothstep(0.0, 0.9, away));
  }
  return cloud;
}

void main() {
  const float FAIR = 0.45, FAIR_WITHIN = 60000.0, FAIR_ENDS = 200000.0;  // a cover, and metres from home
  const vec3 ZONAL = vec3(1.0, 1.7, 1.0);  // the winds draw weather out along the parallels
  vec2 place = floor(gl_FragCoord.xy) / lastTexel, texels = vec2(textureSize(climates, 0));
  vec3 direction = octahedralDirectionAt(place);
  vec2 conditions = textureLod(climates, (place * (texels - 1.0) + 0.5) / texels, 0.0).zw;
  // Rain is set against what air of that warmth can hold, so the poles are cloudy although they are dry.
  float damp = clamp(log2((conditions.y + 30.0) / (300.0 + 32.0 * max(conditions.x, 0.0))), -2.5, 0.8);

  vec3 point =
      direction +
      0.07 * vec3(fractalAt(7.0 * direction + 11.0, 3, 0.55), fractalAt(7.0 * direction + 23.0, 3, 0.55), 0.0).xyx;
  point = normalize(point);
  float fronts = unwind(point);
  float systems = fractalAt(4.5 * ZONAL * point, 5, 0.62),
        mottling = fractalAt(52.0 * mix(direction, point, 0.25), 4, 0.85);
  float cover =
      0.33 + 0.11 * damp + 0.95 * systems + 0.34 * mottling + (0.55 + 0.5 * systems + 0.3 * mottling) * fronts;
  float sheet = smoothstep(0.0, 0.6, fronts + 1.2 * systems + 0.5 * (1.0 - smoothstep(4.0, 16.0, conditions.x)));
  float cirrus =
      0.3 * fronts + 0.06 * damp + 0.9 * fractalAt(vec3(5.0, 22.0, 5.0) * mix(direction, point, 0.6) + 40.0, 5, 0.68);

  float fromHome = globeRadius * distance(direction, home);
  float fair =
      FAIR + 0.1 * min(damp, 0.0) + (0.3 * mottling - 0.13) * smoothstep(0.3 * FAIR_WITHIN, FAIR_WITHIN, fromHome);
  float unsettled = smoothstep(FAIR_WITHIN, FAIR_ENDS, (1.0 + mottling + systems) * fromHome);
  float clustered = smoothstep(0.2 * FAIR_WITHIN, FAIR_WITHIN, fromHome);
  result = vec4(mix(vec3(fair, 0.0, 0.14 + 0.3 * cirrus), vec3(cover, sheet, cirrus), unsettled), clustered);
}

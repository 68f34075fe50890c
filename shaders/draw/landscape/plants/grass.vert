#version 330 core
// Blades of grass. An instance is a square of ground. The further it is, the fewer of its blades stand, and the wider.
#include "draw/landscape/plants/wind.glsl"
#include "draw/luck.glsl"

layout(location = 0) in vec2 corner;  // metres east and south of the camera
layout(location = 1) in ivec2 square;

uniform sampler2D growths;  // these three as in lawn.frag
uniform sampler2D colours;
uniform vec3 lawn;
uniform float squareSide;
uniform int mostBlades;    // in a square
uniform int joints;        // of a blade, which has two vertices at each and one at its tip
uniform float fullWithin;  // metres, in which they all stand
uniform float reach;

out vec3 offset;
out vec3 normal;
out vec4 paint;

void main() {
  const float WIDTH = 0.0075, FLOWERS = 0.035, DRY = 0.09;
  const vec3 STRAW = vec3(0.26, 0.2, 0.075),
             PETALS[3] = vec3[](vec3(0.7, 0.7, 0.62), vec3(0.7, 0.5, 0.02), vec3(0.22, 0.12, 0.5));
  int blade = gl_VertexID / (2 * joints + 1), vertex = gl_VertexID % (2 * joints + 1);
  vec4 luck = luckOf(square, blade), more = luckOf(square, -1 - blade);
  vec2 across = corner + luck.xy * squareSide, onLawn = (across - lawn.xy) / (lawn.z * vec2(textureSize(growths, 0)));
  vec4 growth = textureLod(growths, onLawn, 0.0);
  vec3 root = vec3(across.x, growth.x - 0.03, across.y), colour = textureLod(colours, onLawn, 0.0).rgb;

  float distance = length(root), thinning = max(distance / fullWithin, 1.0);
  float grown = clamp(3.0 * (1.0 - float(blade) / float(mostBlades) * squared(thinning)), 0.0, 1.0) *
                step(luck.z, growth.y) * (1.0 - smoothstep(0.6, 1.0, distance / reach));
  bool flower = more.w<FLOWERS * growth.w, dry = more.w> 1.0 - DRY;
  float along = float(vertex >> 1) / float(joints), hand = vertex == 2 * joints ? 0.0 : float(vertex & 1) * 2.0 - 1.0;
  float height = growth.z * grown * (flower || dry ? 1.0 + 0.4 * more.x : 0.45 + 0.65 * more.x);
  float width = WIDTH * pow(thinning, 0.8) * sqrt(6.0 / fullWithin) * (0.6 + 0.8 * more.y) * grown;
  if (flower) {
    along = vertex < 2 ? 0.0 : mix(1.0, 0.95, float(joints - (vertex >> 1)) / float(joints - 1));
    width *= vertex >> 1 == joints - 1 && joints > 2 ? 2.4 : 0.3;
  } else {
    width *= (dry ? 0.55 : 1.0) * (1.0 - 0.5 * along * along);
  }

  vec2 way = vec2(cos(2.0 * PI * luck.w), sin(2.0 * PI * luck.w));
  vec2 bend = way * (flower ? 0.15 : 0.15 + 0.9 * more.z * more.z) +
              DOWNWIND * wind * 0.35 * gustAt(root) * (1.0 + 0.4 * swing(1.1, more.x));
  vec3 sideways = vec3(-way.y, 0.0, way.x);
  offset = root + height * along * normalize(vec3(bend * along, 1.0).xzy) + hand * width * sideways;
  vec3 face = vec3(-way.x, 0.0, -way.y);
  normal = vec3(0.0, 1.0, 0.0) + 1.1 * face * sign(dot(face, -root)) + 0.35 * hand * sideways;
  colour *= colour * mix(vec3(0.35, 0.5, 0.5), vec3(1.25, 1.2, 1.15), along) * (0.6 + 0.8 * more.y) *
            (1.0 + vec3(0.5, 0.0, -0.3) * (luck.z - 0.5));
  if (dry) colour = mix(colour, STRAW, 0.3 + 0.6 * along);
  if (flower && vertex >> 1 >= joints - 1 && joints > 2) colour = PETALS[int(3.0 * more.z)];
  paint = vec4(colour, mix(0.15, 1.0, along));
  gl_Position = grown > 0.0 ? toClip * vec4(offset, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
}

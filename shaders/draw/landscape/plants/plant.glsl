// One plant or stone, for a vertex shader; its uniforms come from Vegetation. SHADOW draws it as the sun sees it.
#include "draw/hash.glsl"
#include "draw/landscape/plants/wind.glsl"

layout(location = 0) in vec3 plot;  // its corner's metres east and south of the camera, and how far it has grown
layout(location = 1) in int first;  // in `plants`

uniform sampler2D plants;             // as PlantCache::plants
uniform sampler2D kinds;              // as PlantAssets::kinds
uniform sampler2DArray tileLighting;  // as Clipmap::tileLighting
uniform mat4 toTarget;                // toClip, or its like for a cascade
uniform vec2 drawDistances;           // of trees and of undergrowth, in metres
uniform float meshDistance;           // per metre of size

struct Plant {
  int kind;
  vec3 root;  // an offset
  float height;
  float width;    // as a multiple of the usual one
  float heading;  // in radians
  vec3 lean;      // of its top, per metre of height
  vec2 slope;     // of the ground, which undergrowth lies along
  vec3 tint;
  float meshWeight;  // against its impostor's
  float radius;      // of the kind, per metre of height
  float stiffness;   // 1 for stones
};

Plant plantAt(int index) {
  const float SLENDER = 0.85, STOUT = 1.2, LEAN = 0.07, SWAY = 0.035;
  const vec3 YELLOWING = vec3(0.45, 0.2, -0.1);
  int row = textureSize(plants, 0).x;
  vec4 texel = texelFetch(plants, ivec2(index % row, index / row), 0);
  int bits = int(texel.w);
  Plant p;
  p.kind = bits & 15;
  p.heading = float((bits >> 4) & 255) * (2.0 * PI / 256.0);
  p.height = float(bits >> 12) / 64.0;
  p.root = offsetAcross(plot.xy + texel.xy, texel.z);
  vec4 kind = texelFetch(kinds, ivec2(p.kind, 0), 0);
  p.radius = kind.x;
  p.stiffness = kind.z;
  vec4 random = hash4(ivec2(texel.xy * 64.0), 0);
  float distance = length(vec3(plot.xy + texel.xy, texel.z - eyeHeight));  // as the host measures it
  p.meshWeight =
      meshDistance > 0.0 ? 1.0 - smoothstep(0.85, 1.0, distance / (meshDistance * (p.height + MESH_FOR_ALL))) : 0.0;
  // Each shrinks away at a distance of its own, so that the wood thins into its painted canopy.
  p.height *=
      plot.z * (1.0 - smoothstep(0.85, 1.0, distance / (drawDistances[int(kind.y)] * mix(0.75, 1.0, random.w))));
  p.width = mix(SLENDER, STOUT, random.x);
  p.tint = mix(0.75, 1.25, random.y) * (1.0 + YELLOWING * (random.z - 0.5) * (1.0 - 0.7 * p.stiffness));
  vec2 sway = DOWNWIND * wind * SWAY * gustAt(p.root) * (1.0 + 0.5 * swing(0.3, random.w));
  p.lean = vec3(LEAN * (random.zw - 0.5) + sway * (1.0 - p.stiffness), 0.0).xzy;
  vec2 tilt = 2.0 * textureLod(tileLighting, layerPlace(placeOf(p.root), int(ceil(max(finest, 0.0)))), 0.0).xy - 1.0;
  p.slope = -chartSign * kind.y * tilt * inversesqrt(max(1.0 - dot(tilt, tilt), 0.5));
  return p;
}

// Clockwise from above.
vec3 turned(vec3 v, float angle) { return vec3(mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * v.xz, v.y).xzy; }

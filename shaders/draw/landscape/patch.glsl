// A vertex of a patch; its uniforms come from PatchMesh. Each vertex slides onto its parent level's grid as the
// distance nears the parent's range, so levels meet exactly.
#include "draw/landscape/world.glsl"

layout(location = 0) in ivec3 cornerAndLevel;
uniform int quads;             // along the patch
uniform int quadWidth;         // in points of the patch's level
uniform float geometryRadius;  // how far each level reaches, in its own points
uniform float altitude;        // of the camera above the peaks, in samples

// The part of a level's range over which it slides. It ends just short of 1, where the parent takes over.
const float MORPH_START = 0.6, MORPH_LENGTH = 0.39;

struct PatchVertex {
  ivec2 grid;
  int level;
  ivec2 own, parent;  // the places that it slides between
  float morph;
  vec2 place;
};

float geometryLevel(vec2 place) {
  return max(log2(length(vec3(place - camera, altitude)) / geometryRadius + 1e-9) + 1.0, finest);
}

PatchVertex patchVertex() {
  PatchVertex v;
  v.grid = ivec2(gl_VertexID % (quads + 1), gl_VertexID / (quads + 1));
  v.level = cornerAndLevel.z;
  v.own = cornerAndLevel.xy + ((v.grid * quadWidth) << v.level);
  v.parent = cornerAndLevel.xy + (((v.grid & ~1) * quadWidth) << v.level);
  float intoRange = geometryLevel(vec2(v.own)) - float(v.level);
  v.morph = v.level == topLevel ? 0.0 : clamp((intoRange - MORPH_START) / MORPH_LENGTH, 0.0, 1.0);
  // Written so that a morph of 0 or 1 gives exactly the bits that the neighbouring patch has.
  v.place = vec2(v.own) + vec2(v.parent - v.own) * v.morph;
  return v;
}

// In samples, between the points that the ground has here.
float pointSpacing(PatchVertex v) { return float(1 << v.level) * (1.0 + v.morph); }

ivec3 pointTexel(ivec2 place, int level) {
  return ivec3(((anchor + place) >> level) & (textureSize(heights, 0).x - 1), level);
}

// The ground's height at a point of a level, in metres.
float pointHeight(ivec2 place, int level) {
  return texelFetch(heights, pointTexel(place, level), 0).r * metresPerSample;
}

vec2 withinBounds(vec2 place) {
#ifdef FINITE
  return clamp(place, bounds.xy, bounds.zw);
#else
  return place;
#endif
}

// Water finds its shore in the textures, which are finer than the ground's triangles. Those would cut corners off it,
// so its depth is brought forward: enough to clear ground that is `clears` metres higher, but by `most` metres at most.
vec4 clipBroughtForward(vec3 offset, float clears, float most) {
  const float LARGEST_SHARE = 0.25;  // of the distance
  float forward = min(clears / max(-offset.y, 1e-9), most / max(length(offset), 1e-9));
  return clipWithDepthScaled(offset, 1.0 - min(forward, LARGEST_SHARE));
}

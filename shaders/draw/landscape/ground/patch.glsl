// A vertex of a patch; its uniforms come from PatchMesh. Each vertex slides onto its parent level's grid as the
// distance nears the parent's range, so levels meet exactly. FINE patches are those below level 0, and those of level
// 0 beside them.
#include "draw/landscape/world.glsl"
#pragma variants "- FINE"

layout(location = 0) in ivec3 cornerAndLevel;
uniform int quads;             // along the patch
uniform float geometryRadius;  // how far each level reaches, in its own points
uniform float altitude;        // of the camera above the peaks, in samples
uniform float clearance;       // and from the nearest ground

// The part of a level's range over which it slides. It ends just short of 1, where the parent takes over.
const float MORPH_START = 0.6, MORPH_LENGTH = 0.39;

#ifdef FINE
const int UNIT_BITS = FINE_UNIT_BITS;
float geometryLevel(vec2 place) {
  return clamp(log2(length(vec3(place - camera, clearance)) * float(FINE_COARSENESS) / geometryRadius + 1e-9) + 1.0,
               min(finest, 0.0), 0.0);
}
#else
const int UNIT_BITS = 0;
float geometryLevel(vec2 place) {
  return max(log2(length(vec3(place - camera, altitude)) / geometryRadius + 1e-9) + 1.0, finest);
}
#endif

struct PatchVertex {
  ivec2 grid;
  int level;
  ivec2 own, parent;  // the points that it slides between, in the unit of the corners
  float morph;
  vec2 place;
};

PatchVertex patchVertex() {
  const float UNIT = 1.0 / float(1 << UNIT_BITS);
  PatchVertex v;
  v.grid = ivec2(gl_VertexID % (quads + 1), gl_VertexID / (quads + 1));
  v.level = cornerAndLevel.z;
  v.own = cornerAndLevel.xy + (v.grid << (v.level + UNIT_BITS));
  v.parent = cornerAndLevel.xy + ((v.grid & ~1) << (v.level + UNIT_BITS));
  float intoRange = geometryLevel(vec2(v.own) * UNIT) - float(v.level);
  v.morph = v.level == topLevel ? 0.0 : clamp((intoRange - MORPH_START) / MORPH_LENGTH, 0.0, 1.0);
  // Written so that a morph of 0 or 1 gives exactly the bits that the neighbouring patch has.
  v.place = (vec2(v.own) + vec2(v.parent - v.own) * v.morph) * UNIT;
  return v;
}

// In samples, between the points that the ground has here.
float pointSpacing(PatchVertex v) {
  return float(1 << (v.level + UNIT_BITS)) / float(1 << UNIT_BITS) * (1.0 + v.morph);
}

// The ground's height at a point of a level, in metres.
float pointHeight(ivec2 place, int level) { return sampleAt((anchor + place) >> level, level) * metresPerSample; }

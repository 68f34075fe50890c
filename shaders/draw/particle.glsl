// The vertex data that src/render/parts/particle_stream.cpp supplies, for a point or for the corner of a quad.
#pragma variants "- POINTS"
#pragma variants "- LIMBS"

const float UNITS_PER_DIAMETER = 4096.0;
const float PARTICLE_RADIUS = 0.5;

layout(location = 0) in ivec4 particle;  // as in ParticleSet
uniform float particleCount;
uniform float thickness;

#ifdef POINTS
#define particleIndex gl_VertexID
#define corner vec2(0.0)
#else
#define particleIndex gl_InstanceID
#define corner (vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0)
#endif

#ifdef LIMBS
layout(location = 1) in vec4 limb;  // the way to the parent, and the radius
layout(location = 2) in float shade;
#else
const vec4 limb = vec4(0.0, 0.0, 0.0, PARTICLE_RADIUS);
#define shade (float(particleIndex) / particleCount)
#endif

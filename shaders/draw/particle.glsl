// The vertex data that src/render/parts/particle_stream.cpp supplies, for a point or for the corner of a quad.
#pragma variants "- POINTS"
#pragma variants "- LIMBS"
#pragma variants "- SHADED"

const float UNITS_PER_DIAMETER = 4096.0;
const float PARTICLE_RADIUS = 0.5;

layout(location = 0) in ivec4 particle;  // as in ParticleSet
uniform float particleCount;
uniform float thickness;

#ifdef POINTS
#define particleIndex gl_VertexID
#else
#define particleIndex gl_InstanceID
#endif

#ifdef LIMBS
layout(location = 1) in vec4 joint;  // the way from the particle to the limb's end, and its radius there
layout(location = 2) in vec4 root;   // the way from there to its other end, and that radius
#define SHADE_LOCATION 3
#else
uniform float seedRadius;
#define joint vec4(0.0, 0.0, 0.0, particle.w < 0 ? seedRadius : PARTICLE_RADIUS)
#define root joint
#define SHADE_LOCATION 1
#endif

#ifdef SHADED
layout(location = SHADE_LOCATION) in float shade;
#else
#define shade (particle.w < 0 ? 0.0 : float(particleIndex) / particleCount)
#endif

// Covers the pixels within `reach` of `centre`, which counts from the middle of a picture of `size`.
void coverSquare(vec2 centre, float reach, vec2 size) {
#ifdef POINTS
  // A driver may drop a whole point whose centre is outside. Moved just inside, it still covers all that it did.
  vec2 inside = clamp(centre, 0.25 - size / 2.0, size / 2.0 - 0.25);
  vec2 vertex = all(lessThan(abs(centre - inside), vec2(reach))) ? inside : centre;
  gl_PointSize = max(2.0 * reach, 1.0);
#else
  vec2 vertex = centre + (vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0) * reach;
#endif
  gl_Position = vec4(vertex / size * 2.0, 0.0, 1.0);
}

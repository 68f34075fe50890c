// Writes a plant's fragment to the G-buffer, or with SHADOW to the shadow map.
#include "draw/landscape/hits.glsl"
#include "draw/temporal_noise.glsl"

uniform vec3 towardsSun;

#ifdef SHADOW
out float caster;
#elif !defined(BAKE_IMPOSTOR)
layout(location = 0) out float hit;
layout(location = 1) out vec4 albedo;        // its square root, and how much light passes through
layout(location = 2) out vec4 packedNormal;  // the normal, and how open it is to the sky
#endif

// Where frames are averaged, the cut moves about, which gives the edge the texture's own softness.
bool isCutAway(float coverage) {
#if DETAIL == 0 || defined(SHADOW) || defined(BAKE_IMPOSTOR)
  return coverage < 0.4;
#else
  return coverage < 0.22 + 0.36 * interleavedGradientNoise(0);
#endif
}

#ifndef BAKE_IMPOSTOR
void leave(vec3 offset, vec3 colour, float translucency, vec3 normal, float openness) {
#ifdef SHADOW
  caster = dot(offset, towardsSun);
#else
  hit = packHit(length(offset), PLANT);
  albedo = vec4(sqrt(colour), translucency);
  packedNormal = vec4(0.5 + 0.5 * normalize(normal), openness);
#endif
}
#endif

// What a fragment of a plant leaves for plants/light.frag, or with SHADOW for plants/shade.glsl.
#include "draw/chance.glsl"
#include "draw/landscape/hits.glsl"

uniform vec3 towardsSun;

#ifdef SHADOW
out float caster;
#elif !defined(PORTRAIT)
layout(location = 0) out float hit;
layout(location = 1) out vec4 albedo;  // its root, and how much light passes through
layout(location = 2) out vec4 facing;  // the normal, and how open it is to the sky
#endif

// Where frames are averaged, the cut moves about, which gives the edge the texture's own softness.
bool isCutAway(float coverage) {
#if DETAIL == 0 || defined(SHADOW) || defined(PORTRAIT)
  return coverage < 0.4;
#else
  return coverage < 0.22 + 0.36 * chance(0);
#endif
}

#ifndef PORTRAIT
void leave(vec3 offset, vec3 colour, float translucency, vec3 normal, float openness) {
#ifdef SHADOW
  caster = dot(offset, towardsSun);
#else
  hit = packHit(length(offset), PLANT);
  albedo = vec4(sqrt(colour), translucency);
  facing = vec4(0.5 + 0.5 * normalize(normal), openness);
#endif
}
#endif

#version 330 core
// The ground, the sea bed included. It shades either its own triangles or, if DEFERRED, what distance.frag left.
#include "draw/landscape/inland.glsl"
#include "draw/landscape/paint.glsl"
#pragma variants "- DEFERRED"
#pragma variants "- DRAINS"

#ifdef DEFERRED
uniform sampler2D distances;
#else
in vec3 offset;
in float wall;
#endif
out vec4 result;

// From within, a wood is mostly its undergrowth.
Cover seenFromWithin(Cover cover, Site site, float footprint) {
  const float UNDERGROWTH = 0.55, WITHIN = 0.03;  // a footprint, in samples
  float opened = cover.forest * UNDERGROWTH * (1.0 - smoothstep(0.0, WITHIN, footprint));
  cover.forest -= opened;
  cover.meadow += opened;
  return cover;
}

#ifdef DRAINS
// Water is drawn by itself. This is the gravel of its beds and shores, and of the gullies above their sources.
vec4 watercourse(Survey s) {
  const float TRICKLE = 0.45, BROOK = 0.75, IN_GULLIES = 0.5;  // flows, and an opacity
  const float SHORE_WIDTH = 1.4, NO_SHORE = 0.03, ALL_SHORE = 0.3, RAGGED = 0.5;
  const float DRY_STONES = 0.75, WET_STONES = 0.4, SPECKS = 0.9;
  float footprint = waterFootprintOf(s);
  float near = inlandAt(s.place, max(footprint, SHORE_WIDTH)).coverage;
  float shore = smoothstep(NO_SHORE, ALL_SHORE, near * (1.0 + 2.0 * (s.grain.middle.x + RAGGED * s.grain.fine.x)));
  shore /= max(footprint, 1.0);  // from afar it would be as wide as the river
  return vec4(
      mix(paints.paleRock, paints.sand, 0.5) * mix(DRY_STONES, WET_STONES, near) * (1.0 + SPECKS * s.grain.fine.w),
      max(shore, IN_GULLIES * smoothstep(TRICKLE, BROOK, s.flow) * (1.0 - s.cover.snow)));
}
#else
// The colour and opacity of the rivers that erosion paints on the ground.
vec4 watercourse(Survey s) {
  const float TRICKLE = 0.4, RIVER = 0.62;  // flows
  const float OPACITY = 0.85, SKY_IN_RIVER = 0.15;
  return vec4(0.5 * paints.shallowWater + SKY_IN_RIVER * horizon, OPACITY * smoothstep(TRICKLE, RIVER, s.flow));
}
#endif

vec3 lightOfGround(Survey s) {
  const float BUMPS = 1.3;
  Cover cover = seenFromWithin(s.cover, s.site, s.footprint);
  vec4 river = watercourse(s);
  vec3 albedo = mix(albedoOf(cover, s.site, s.grain), river.rgb, river.a);
  vec2 bumps = BUMPS * (s.grain.middle.yz + s.grain.fine.yz) * roughnessOf(cover) * (1.0 - river.a);
  return albedo *
         lightOn(normalize(s.ground.normal - vec3(bumps.x, 0.0, bumps.y)), s.ground.sunShare, s.ground.skyShare);
}

// The cut side of a finite field, faintly banded.
vec3 lightOfWall(vec3 at) {
  const float SHADE = 0.8, BANDS = 0.07, RADIANS_PER_RELIEF = 70.0;
  float band = sin((eyeHeight + at.y) / relief() * RADIANS_PER_RELIEF);
  return paints.paleRock * (SHADE + BANDS * band) * lightOnWall(placeOf(at));
}

void main() {
#ifdef DEFERRED
  float signedDistance = texelFetch(distances, ivec2(gl_FragCoord.xy), 0).r;
  vec3 offset = worldRay(gl_FragCoord.xy) * abs(signedDistance);
  float wall = -signedDistance;
#endif
  vec3 light = lightOfGround(surveyAt(offset));
#ifdef FINITE
  if (wall > 0.0) light = lightOfWall(offset);
#endif
  Haze haze = hazeOver(normalize(offset), length(offset));
  result = vec4(light * haze.kept + haze.added, 1.0);
}

#version 330 core
// The ground, the sea bed included. It shades either its own triangles or, if DEFERRED, what distance.frag left.
#include "draw/landscape/paint.glsl"
#pragma variants "- DEFERRED"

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

vec3 lightOfGround(Survey s) {
  const float TRICKLE = 0.4, RIVER = 0.62;  // flows
  const float RIVER_OPACITY = 0.85, SKY_IN_RIVER = 0.15;
  const float BUMPS = 1.3;
  Cover cover = seenFromWithin(s.cover, s.site, s.footprint);
  float river = smoothstep(TRICKLE, RIVER, s.flow);
  vec3 albedo =
      mix(albedoOf(cover, s.site, s.grain), 0.5 * paints.shallowWater + SKY_IN_RIVER * horizon, RIVER_OPACITY * river);
  vec2 bumps = BUMPS * (s.grain.middle.yz + s.grain.fine.yz) * roughnessOf(cover) * (1.0 - river);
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

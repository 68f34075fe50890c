// How plants bend.
#include "draw/landscape/air.glsl"

// From 0 to 1: gusts, which run over the land. Each wave fits PATTERN_PERIOD and TIME_PERIOD.
float gustAt(vec3 offset) {
  vec2 at = patternPlace(offset).xz * (2.0 * PI / PATTERN_PERIOD);
  float now = time * (2.0 * PI / TIME_PERIOD);
  return 0.5 + 0.3 * sin(dot(at, vec2(211.0, 97.0)) - 733.0 * now) +
         0.2 * sin(dot(at, vec2(701.0, 523.0)) - 1409.0 * now);
}

// A swing from -1 to 1, about `perSecond` times a second.
float swing(float perSecond, float phase) {
  return sin(2.0 * PI * (fract(time * round(perSecond * 16.0) / 16.0) + phase));
}

#version 330 core
// Maps the clouds around the camera in each frame, so that the many who ask about them need a single fetch.
#include "draw/landscape/sky/weather.glsl"
#pragma requires "GLOBE"

uniform float texels;
out float cloudiness;

void main() {
  vec2 across = cloudMapCorner + gl_FragCoord.xy * (cloudMapSide / texels);
  float drop = dot(across, across) / (4.0 * globeRadius);  // which makes it the stereographic projection
  cloudiness = cloudinessAnywhere(vec3(across.x, -eyeHeight - drop, across.y));
}

#version 330 core
#include "draw/particle.glsl"

uniform ivec2 fixedCentre;  // subtracted as integers, so that deep zooms stay steady
uniform float pixelsPerDiameter;
uniform vec2 size;
flat out vec4 ends;  // in pixels: the particle, and the way to its parent
flat out vec2 radiusAndShade;

void main() {
  vec2 here = vec2(particle.xy - fixedCentre) * (pixelsPerDiameter / UNITS_PER_DIAMETER) +
              joint.xy * pixelsPerDiameter + size / 2.0;
  vec2 toParent = root.xy * pixelsPerDiameter;
  float radius = joint.w * thickness * pixelsPerDiameter;
  float reach = max(radius + length(toParent) / 2.0 + 0.5, 1.0);
  ends = vec4(here, toParent);
  radiusAndShade = vec2(radius, shade);
  coverSquare(here + toParent / 2.0 - size / 2.0, reach, size);
}

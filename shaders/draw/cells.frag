#version 330 core
#include "draw/colour.glsl"

uniform isampler2D cells;
uniform float newest;
uniform int latestShown;
out vec4 result;

void main() {
  int cell = texelFetch(cells, ivec2(gl_FragCoord.xy), 0).r;
  if (cell != -1 && (cell <= 0 || cell > latestShown)) discard;
  result = vec4(cell == -1 ? vec3(0.24, 0.25, 0.29) : paletteColour(float(cell) / newest), 1.0);
}

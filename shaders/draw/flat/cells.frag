#version 330 core
// A lattice's walls and cells, a texel each, in sRGB.
#include "draw/palette.glsl"

uniform isampler2D cells;
uniform float newest;
uniform int latestShown;
out vec4 result;

const int WALL = -1;
const vec3 WALL_COLOUR = vec3(0.24, 0.25, 0.29);

void main() {
  int cell = texelFetch(cells, ivec2(gl_FragCoord.xy), 0).r;
  if (cell != WALL && (cell <= 0 || cell > latestShown)) discard;
  result = vec4(cell == WALL ? WALL_COLOUR : paletteColour(float(cell) / newest), 1.0);
}

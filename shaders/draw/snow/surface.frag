#version 330 core
// For each cell: the slope of the ice, how much of the cell's surroundings it covers, and its thickness. All come from
// a Gaussian window of 19 cells. The ribs are the changes of the mass, and the rim is rounded off over the window.
#include "draw/snow/lattice.glsl"

uniform isampler2D cells;
uniform int centre;    // the seed's texel in this target
uniform int lastTick;  // plus 1; cells that joined later are left out
out vec4 result;

const float SIGMA = 1.15, RIB_HEIGHT = 6.0, RIM_HEIGHT = 4.6;

// A cell that fills a hollow has far less mass than one on a facet, and its steps would hide the facets' gentle slopes.
float thicknessOf(float mass) { return 0.22 * min(mass, 1.0) + log(max(mass, 1.0)); }

void main() {
  ivec2 last = textureSize(cells, 0) - 1, own = ivec2(gl_FragCoord.xy) - centre + last / 2;
  // The gradient in xy and the sum in z, of the crystal's cells and of their masses.
  vec3 cover = vec3(0.0), mass = vec3(0.0);
  float total = 0.0;
  for (int y = -2; y <= 2; ++y) {
    for (int x = max(-2, -2 - y); x <= min(2, 2 - y); ++x) {
      vec2 offset = placeOf(vec2(x, y));
      vec3 weight = vec3(offset / (SIGMA * SIGMA), 1.0) * exp(-dot(offset, offset) / (2.0 * SIGMA * SIGMA));
      ivec4 cell = texelFetch(cells, clamp(own + ivec2(x, y), ivec2(0), last), 0);
      float inside = cell.w > 0 && cell.w <= lastTick ? 1.0 : 0.0;
      cover += inside * weight;
      mass += inside * weight * thicknessOf(float(cell.z) / UNIT_MASS);
      total += weight.z;
    }
  }
  float thickness = mass.z / max(cover.z, 1e-4);
  vec2 ribs = (mass.xy - thickness * cover.xy) / max(cover.z, 1e-4);
  result = vec4(RIB_HEIGHT * ribs + RIM_HEIGHT * cover.xy / total, cover.z / total, thickness);
}

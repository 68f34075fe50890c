// The snow crystal. A tick has two passes, since attachment reads what freezing has left in the neighbours. Both images
// span the whole lattice, but without noise only the wedge is computed, and snow_unfold fills in the rest for drawing.
#include "compute/prelude.glsl"

uint highProduct(uint a, uint b) {
  uint high, low;
  umulExtended(a, b, high, low);
  return high;
}
#include "kernels/snow.glsl"

layout(std140, binding = 0) uniform Constants { SnowRules rules; };
layout(std430, binding = 0) buffer State { SnowState state; };
layout(std430, binding = 1) readonly buffer WeatherTable { Weather weatherTable[WEATHER_STAGES]; };
layout(rgba32i, binding = 0) uniform iimage2D cells;
layout(rgba32i, binding = 1) uniform iimage2D halfway;  // after freezing

ivec2 texelOf(ivec2 cell) { return storedCell(rules, cell) + halfSide(rules); }
ivec2 ownCell() { return ivec2(gl_GlobalInvocationID.xy) - (rules.folded != 0 ? 0 : halfSide(rules)); }
bool isComputed(ivec2 cell) { return inWorld(rules, cell) && storedCell(rules, cell) == cell; }

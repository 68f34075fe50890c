// Takes storage block 0 for the table of normalKnots().
#include "compute/prelude.glsl"
#include "kernels/normal.glsl"

layout(std430, binding = 0) readonly buffer Normals { int knots[]; };

// In Q24.
int normalDraw(uint bits) {
  int knot = normalPlace(bits).x;
  return normalBetween(bits, knots[knot], knots[knot + 1]);
}

// A cube about the cluster's centre, which holds how much light is stopped in a diameter. Its slices lie side by side
// in one texture, and its outermost voxels are empty.
#include "shared/constants.glsl"

uniform float voxel;  // in diameters

const float SLICES_IN_ROW = 8.0;

// Of a place that counts from the cluster's centre. The nearest slice is taken.
vec2 inAtlas(vec3 place) {
  vec3 cell = clamp(place / voxel + VOXELS / 2.0, 0.5, VOXELS - 0.5);
  float slice = floor(cell.z), row = floor(slice / SLICES_IN_ROW);
  return (cell.xy / VOXELS + vec2(slice - row * SLICES_IN_ROW, row)) / SLICES_IN_ROW;
}

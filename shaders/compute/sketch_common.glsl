// What both passes of a sketch start with.
#include "compute/prelude.glsl"
#include "kernels/sketch_rules.glsl"
#include "kernels/sketch_segments.glsl"
#include "shared/sketch_pass.glsl"

layout(local_size_x = 8, local_size_y = 8) in;

layout(std430, binding = 1) readonly buffer Bins { int bins[]; };  // as Bins::list
layout(rgba32i, binding = 0) uniform readonly iimage2D lattice;

ivec4 latticeAt(ivec2 p) { return imageLoad(lattice, p); }

#include "kernels/sketch_lattice.glsl"

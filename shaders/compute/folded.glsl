// Arrays in images, which may be larger than storage blocks. models/gpu_array.hpp makes them.
#include "shared/folded.glsl"

ivec2 texelOf(int index) { return ivec2(index & (FOLDED_ROW - 1), index >> FOLDED_BITS); }

#version 430
// Fractional Gaussian noise for several pairs of series: their scaled draws, or one stage of their transforms.
#include "compute/folded.glsl"
#include "compute/normal_draws.glsl"
#pragma variants "DRAWS BUTTERFLIES"

int dotQ30(ivec2 a, ivec2 b) {
  ivec2 high, low;
  imulExtended(a, b, high, low);
  uint carry, roundingCarry;
  uint sum = uaddCarry(uaddCarry(uint(low.x), uint(low.y), carry), 1u << 29, roundingCarry);
  return ((high.x + high.y + int(carry + roundingCarry)) << 2) | int(sum >> 30);
}
#include "kernels/fgn.glsl"

layout(local_size_x = 64) in;
#include "shared/fgn_pass.glsl"
layout(rg32i, binding = 0) uniform iimage2D values;

#ifdef DRAWS
layout(r32i, binding = 1) uniform readonly iimage2D amplitudes;

void main() {
  int index = invocationIndex(), size = 1 << sizeBits;
  if (index >= pairs * size) return;
  int within = index & (size - 1);
  uvec2 pairKey = itemKey(uvec2(key), uint(firstPair + (index >> sizeBits)));
  ivec2 normals = ivec2(normalDraw(draw(pairKey, uint(within))), normalDraw(draw(pairKey, uint(size + within))));
  imageStore(values, texelOf(index), ivec4(scaledDraws(normals, imageLoad(amplitudes, texelOf(within)).x), 0, 0));
}
#else
layout(r32i, binding = 1) uniform readonly iimage2D cosines;
layout(r32i, binding = 2) uniform readonly iimage2D sines;

void main() {
  int butterfly = invocationIndex();
  if (butterfly >= pairs << (sizeBits - 1)) return;
  int within = butterfly & (reach - 1), first = 2 * butterfly - within;
  ivec2 twiddle = ivec2(imageLoad(cosines, texelOf(reach + within)).x, imageLoad(sines, texelOf(reach + within)).x);
  ivec2 a = imageLoad(values, texelOf(first)).xy, b = rotated(imageLoad(values, texelOf(first + reach)).xy, twiddle);
  imageStore(values, texelOf(first), ivec4(a + b, 0, 0));
  imageStore(values, texelOf(first + reach), ivec4(a - b, 0, 0));
}
#endif

#version 430
// One level of midpoint displacement: an invocation per interval. 64-bit numbers are (low word, high word).
#include "compute/folded.glsl"
#include "compute/normal_draws.glsl"
#include "kernels/profile.glsl"

layout(local_size_x = 64) in;
layout(std140, binding = 0) uniform Constants { ProfileLevel level; };
layout(rg32i, binding = 0) uniform iimage2D offsets;

ivec2 add(ivec2 a, ivec2 b) {
  uint carry;
  uint low = uaddCarry(uint(a.x), uint(b.x), carry);
  return ivec2(int(low), a.y + b.y + int(carry));
}

ivec2 multiply(int a, int b) {
  ivec2 product;
  imulExtended(a, b, product.y, product.x);
  return product;
}

// For 1 <= bits <= 31.
ivec2 shiftRight(ivec2 a, int bits) { return ivec2(int(uint(a.x) >> bits) | (a.y << (32 - bits)), a.y >> bits); }

void main() {
  int interval = invocationIndex();
  if (interval >= 1 << level.depth) return;
  int left = 0, right = level.last;
  for (int bit = level.depth - 1; bit >= 0; --bit) {
    int split = (left + right) >> 1;
    if (((interval >> bit) & 1) != 0) {
      left = split;
    } else {
      right = split;
    }
  }
  if (right - left < 2) return;

  int middle = (left + right) >> 1;
  ivec2 displacement =
      add(multiply(level.mean, 1 << Q24), multiply(level.deviation, normalDraw(draw(level.key, uint(middle)))));
  ivec2 mean = shiftRight(add(imageLoad(offsets, texelOf(left)).xy, imageLoad(offsets, texelOf(right)).xy), 1);
  imageStore(offsets, texelOf(middle), ivec4(add(mean, shiftRight(displacement, level.shift)), 0, 0));
}

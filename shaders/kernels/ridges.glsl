// Spreads ridge lines into slopes. Each pass lets every point be at least as high as the points one stride away, in
// 16 directions, less the fall over that distance; passes at halving strides reach every distance.

const int RIDGE_DIRECTIONS = 16;

SHARED_STRUCT RidgePass {
  ivec2 size;
  int stride;
  int fall;  // per sample
};

// The directions are (1, 0), (1, 1), (2, 1) and (1, 2), each in its four quarter turns.
KERNEL ivec2 ridgeOffset(int direction, int stride) {
  int kind = direction >> 2;
  ivec2 offset = ivec2(kind == 2 ? 2 : 1, kind == 3 ? 2 : min(kind, 1)) * stride;
  if ((direction & 1) != 0) offset = ivec2(-offset.y, offset.x);
  return (direction & 2) != 0 ? -offset : offset;
}

KERNEL int ridgeFall(IN(RidgePass) pass, int direction) {
  const int ROOT_2 = 362, ROOT_5 = 572;  // in Q8
  int distance = direction < 4 ? Q8_ONE : (direction < 8 ? ROOT_2 : ROOT_5);
  return ((pass.fall * distance) >> Q8) * pass.stride;
}

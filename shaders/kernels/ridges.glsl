// Spreads ridge lines into slopes. Each pass lets every point be at least as high as the points one stride away, in
// 16 directions, less the fall over that distance; passes at halving strides reach every distance.

const int RIDGE_DIRECTIONS = 16;

SHARED_STRUCT RidgePass {
  ivec2 size;
  int stride;
  int fall;  // per sample
};

// Directions come in fours, each a quarter turn from the last.
KERNEL ivec2 ridgeOffset(int direction, int stride) {
  int kind = direction >> 2;
  ivec2 offset = ivec2(kind == 2 ? 2 : 1, kind == 3 ? 2 : min(kind, 1)) * stride;
  if ((direction & 1) != 0) offset = ivec2(-offset.y, offset.x);
  return (direction & 2) != 0 ? -offset : offset;
}

KERNEL int ridgeFall(IN(RidgePass) pass, int direction) {
  int distance = direction < 4 ? 256 : (direction < 8 ? 362 : 572);  // 1, root 2 and root 5, in 256ths
  return ((pass.fall * distance) >> 8) * pass.stride;
}

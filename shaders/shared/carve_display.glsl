// What turns a plane of carving into a texture to draw; carve::Plan explains the members.
DISPATCH_BLOCK(CarveDisplay) {
  float lowest, unit;
  int sea, pools;
};

// The passes of a round of carving. Each works on the cell p, with the planes that carve_planes.glsl lists. Its
// includer supplies `rules`, at(), put(), raise(), isEdge() and inward().

// The flow direction, by steepest descent. Fixed random weights, from 5 to 20, keep rivers from following the grid.
KERNEL void descend(ivec2 p) {
  DECLARE_PLANES(descend)
  const int LEAST_WEIGHT = 5, WEIGHT_SHIFT = 12;
  uint bits = draw(itemKey(rules.key, uint(p.y)), uint(p.x));
  int height = at(GROUND, p), steepest = 0, direction = NOWHERE;
  UNROLLED
  for (int i = 0; i < NEIGHBOURS; ++i) {
    ivec2 hop = stepOf(directionOfNeighbour(i));
    int weight = (((LEAST_WEIGHT + int((bits >> (4 * i)) & 15u)) * perDistance(rules, hop)) >> WEIGHT_SHIFT) + 1;
    int slope = clamp(height - at(GROUND, p + hop), 0, CARVED_RANGE) * weight;
    direction = slope > steepest ? flowDirectionOf(hop.x, hop.y) : direction;
    steepest = max(slope, steepest);
  }
  put(FLOW_DIRECTIONS, p, at(START, p) <= rules.sea || isEdge(p) ? OUTLET : direction);
}

KERNEL int landAt(int plane, ivec2 p) { return max(at(plane, p), rules.sea); }

// A first guess at the new heights, from the receivers' old ones.
KERNEL void guess(ivec2 p) {
  DECLARE_PLANES(guess)
  ivec2 hop = stepOf(at(FLOW_DIRECTIONS, p));
  int height = landAt(GROUND, p);
  put(GUESS, p, height - scaleQ15(height - landAt(GROUND, p + hop), fractionCut(rules, at(AREA, p), hop)));
}

// Rivers cut, and the walls of gorges give way. Large rivers also sink where they have no slope, which leaves terraces.
// A cell on the edge has no receiver, and sinks with the one inside it.
KERNEL void incise(ivec2 p) {
  DECLARE_PLANES(incise)
  const int ROOT_OF_TWO = 46341, GENTLEST_WALL = 9830;  // in Q15
  const int STREAM = 8, RIVER = 32;                     // roots of areas
  ivec2 cell = inward(p), hop = stepOf(at(FLOW_DIRECTIONS, cell)), next = cell + hop;
  int height = landAt(GROUND, cell), below = landAt(GROUND, next);
  int wall = scaleQ15(rules.wall, hop.x * hop.y != 0 ? ROOT_OF_TWO : Q15_ONE);
  int standing = below + max(at(START, cell) - at(START, next) + wall, scaleQ15(wall, GENTLEST_WALL));
  int lost = max(scaleQ15(height - at(GUESS, next), fractionCut(rules, at(AREA, cell), hop)), height - standing);
  lost += scaleQ15(rules.trench, ramp(rootOfArea(at(AREA, p)), STREAM * Q4_ONE, RIVER * Q4_ONE));
  int cut = max(at(GROUND, p) - lost, rules.sea);
  put(CUT, p, cut);
  put(LOSS, p, at(START, p) - cut);
}

// One direction of a blur whose deviation is 5 cells: a box of 8 after a box of 16.
KERNEL int blurred(int plane, ivec2 p, ivec2 along) {
  const int REACH = 11, PLATEAU = 8, SHIFT = 7;
  int sum = 1 << (SHIFT - 1);
  UNROLLED
  for (int i = -REACH; i <= REACH; ++i) sum += min(REACH + 1 - abs(i), PLATEAU) * at(plane, p + along * i);
  return sum >> SHIFT;
}

KERNEL void blurEast(ivec2 p) {
  DECLARE_PLANES(blurEast)
  put(RESULT, p, blurred(VALUES, p, ivec2(1, 0)));
}

// The weighted mean of the 3 x 3 cells around.
KERNEL int softened(int plane, ivec2 p) {
  int sum = 8;
  UNROLLED
  for (int i = 0; i < 9; ++i) {
    ivec2 hop = ivec2(i % 3 - 1, i / 3 - 1);
    sum += (2 - abs(hop.x)) * (2 - abs(hop.y)) * at(plane, p + hop);
  }
  return sum >> 4;
}

// The sea keeps its level, and the land stays above it.
KERNEL int clampToLand(int height, int start) {
  return start <= rules.sea ? rules.sea : clamp(height, rules.sea + 1, 2 * CARVED_RANGE);
}

// The land rises by what its surroundings have lost, so that ranges keep their height, and creeps a little.
KERNEL void uplift(ivec2 p) {
  DECLARE_PLANES(uplift)
  int height = at(CUT, p);
  height += blurred(LOSS_BLURRED_EAST, p, ivec2(0, 1)) + scaleQ15(softened(CUT, p) - height, rules.smoothing);
  put(GROUND, p, clampToLand(height, at(START, p)));
}

// The second pass of a sketch: it cuts the rivers' beds, and fills them and the lakes. The includer defines `rules`,
// and includes sketch_lattice.glsl.

struct Wetted {
  int ground;
  int depth;
  ivec2 current;  // a unit vector in Q14; 0 in still water
  float flow;     // as logFlow() gives it
};

// `river` is the segment that `near` names, if it names one.
KERNEL Wetted wettedAt(IN(Corners) corners, IN(Riverside) near, IN(RiverSegment) river, int ground) PURE {
  const int WHOLE = 255 << 7;
  Wetted result;
  result.ground = ground - near.cut;
  result.depth = 0;
  result.current = ivec2(0);
  float runoff = float(byteBetween(corners, FLOW_AT)) * (1.0f / float(Q15_ONE));
  result.flow = near.area > 0 && logFlow(near.area) > runoff ? logFlow(near.area) : runoff;

  // The mask of a lake reaches a cell beyond its water. Where the detail lets the water out, a rim rises at its edge.
  int mask = byteBetween(corners, LAKE_AT);
  int level = max(max(corners.nw.y, corners.ne.y), max(corners.sw.y, corners.se.y));
  if (mask > 0) {
    int rim = level + scaleQ15(rules.lakeRim, WHOLE / 2 - mask) - (mask > 3 * WHOLE / 4 ? Q28_ONE : 0);
    result.ground += scaleQ15(max(rim - result.ground, 0), smoothRamp(mask, WHOLE / 4));
  }
  bool inLake = mask > WHOLE / 2 && result.ground < level;

  // A river that only passes along a shore keeps its own level, or the lake would dam it.
  int surface = min(near.surface, near.lowest);
  if (near.nearest >= 0 && surface > 0 && !(inLake && (surface == level || near.beyond >= 0))) {
    if (near.beyond < 0) {
      int across = Q15_ONE - quotient(-near.beyond << Q15, river.halfWidth);
      result.depth = max(scaleQ15(river.depth, Q15_ONE - ((across * across) >> Q15)), 1);
      result.ground = surface - result.depth;
      if (river.kind == FLOWING) result.current = river.line.direction;
      return result;
    }
    // Where the ground beside a river is lower than its water, a levee holds that in.
    int nearBank = Q15_ONE - smoothRamp(2 * near.beyond - river.bankWidth, river.bankWidth);
    if (result.ground > 0) result.ground += scaleQ15(max(surface + river.depth / 8 - result.ground, 0), nearBank);
  }
  if (inLake) result.depth = level - result.ground;
  return result;
}

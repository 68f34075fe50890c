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

STATELESS float saturated(float x) { return x < 0.0f ? 0.0f : (x < 1.0f ? x : 1.0f); }

// A texel for draw/water_map.glsl. `scales` holds the distance between two samples in the unit of the segments; a unit
// of height per the spacing that depths are given in; and a unit of height per that of the segments.
KERNEL vec4 waterTexelOf(IN(Wetted) wetted, IN(Riverside) near, IN(RiverSegment) river, vec3 scales) PURE {
  const int LEAST_BANK = 16, HIGHEST_BANK = 1 << 14;  // a depth of 0 means that no water is near
  int surface = min(near.surface, near.lowest);
  if (near.nearest < 0 || surface <= 0) return vec4(0.0f);
  int depth =
      wetted.depth > 0 ? max(wetted.depth, LEAST_BANK) : clamp(surface - wetted.ground, -HIGHEST_BANK, -LEAST_BANK);
  float coverage = saturated(0.5f - float(near.beyond) / scales.x) * float(river.wetFraction) / float(Q15_ONE);
  float steepness = saturated(float(-river.line.rise) * scales.z / float(river.line.span));
  vec2 current = vec2(river.line.direction) * (coverage * (1.0f + steepness) / float(Q14_ONE));
  return vec4(float(depth) * scales.y, current.x, current.y, coverage);
}

// The last passes of carving, which put water on the land: as in carve_scales.glsl, which comes before this.

// The height of a river's banks, and how much they rise in a cell.
KERNEL int bank() { return max(rules.rough >> 2, 1); }

// Opens the planned lakes again, and sinks the rivers into their plains.
KERNEL void excavate(ivec2 p) {
  DECLARE_PLANES(excavate)
  int basin = max(cubicAt(BASINS, placeAbove(p, rules.coarsest), 0), 0);
  put(DUG, p, clampToLand(at(GROUND, p) - basin - (at(AREA, p) >= rules.source ? bank() : 0), at(START, p)));
}

// Silt fills puddles, and the shallows of lakes. Draining the plane FED leaves it below 0 downstream of any lake.
KERNEL void silt(ivec2 p) {
  DECLARE_PLANES(silt)
  int dug = at(DUG, p), silted = min(dug + bank(), at(LEVEL, p));
  put(SILTED, p, silted);
  put(FED, p, silted < at(LEVEL, p) ? 0 : 1 << 30);
  put(CLAIMS, p, 0);
  put(SEDIMENT, p, at(SEDIMENT, p) + silted - dug);
}

// A piece of a river's centre line. Its ends are running means of the cells downstream, so that the line is smooth,
// tributaries meet it, and its surface never rises. Places and lengths are in Q8 cells from the cell that it is for.
struct Reach {
  ivec2 from, to;
  int surface, fall;
  int halfWidth;
};

KERNEL Reach reachOf(ivec2 cell, int flowDirections, int level, int area) {
  const int NARROWEST = 200, WIDEST = 5 * Q8_ONE;
  const int MEAN_SHIFT = 3, CELLS = 5;  // the weights are 1, 2, 2, 2 and 1
  int root = max(rootOfArea(at(area, cell)) - rootOfArea(rules.source), 0);
  Reach reach;
  reach.from = reach.to = ivec2(0);
  reach.surface = reach.fall = 0;
  reach.halfWidth = min(NARROWEST + (root >> Q4), WIDEST);
  ivec2 offset = ivec2(0);
  for (int i = 0; i < CELLS; ++i) {
    int weight = i == 0 || i == CELLS - 1 ? 1 : 2, before = at(level, cell + offset);
    reach.from += offset * (weight << (Q8 - MEAN_SHIFT));
    reach.surface += weight * before;
    offset += stepOf(at(flowDirections, cell + offset));
    reach.to += offset * (weight << (Q8 - MEAN_SHIFT));
    reach.fall += weight * (before - at(level, cell + offset));
  }
  reach.fall = (reach.surface >> MEAN_SHIFT) - ((reach.surface - reach.fall) >> MEAN_SHIFT);
  reach.surface >>= MEAN_SHIFT;
  return reach;
}

KERNEL int dotOf(ivec2 a, ivec2 b) { return a.x * b.x + a.y * b.y; }

// How far along a reach its nearest point to a cell is, in Q8.
KERNEL int alongReach(IN(Reach) reach, ivec2 offset) {
  ivec2 line = reach.to - reach.from;
  int whole = max(dotOf(line, line), 1);
  return quotient(clamp(dotOf(offset * Q8_ONE - reach.from, line), 0, whole) << Q8, whole);
}

// How far a cell is from the water's edge; negative in the water.
KERNEL int beyondReach(IN(Reach) reach, ivec2 offset) {
  ivec2 away = offset * Q8_ONE - reach.from - (((reach.to - reach.from) * alongReach(reach, offset)) >> Q8);
  return squareRoot(dotOf(away, away)) - reach.halfWidth;
}

// Every reach claims the cells near it, and the nearest keeps them. A claim holds how far inside the banks a cell is,
// and in its lowest bits the cell's offset.
KERNEL void claim(ivec2 p) {
  DECLARE_PLANES(claim)
  if (at(AREA, p) < rules.source && at(FED, p) > 0) return;
  ivec2 ahead = p;
  for (int i = 0; i < 2; ++i) ahead += stepOf(at(FLOW_DIRECTIONS, ahead));
  bool withinLake = at(SILTED, p) < at(LEVEL, p) && at(SILTED, ahead) < at(LEVEL, ahead);
  if (at(LEVEL, p) <= rules.sea || (withinLake && at(AREA, p) < rules.source)) return;
  Reach reach = reachOf(p, FLOW_DIRECTIONS, LEVEL, AREA);
  ivec2 centre = (reach.from + reach.to + Q8_ONE) >> (Q8 + 1);
  int radius = ((reach.halfWidth + BANK_WIDTH) >> Q8) + 2;
  for (int dy = -radius; dy <= radius; ++dy) {
    for (int dx = -radius; dx <= radius; ++dx) {
      ivec2 offset = centre + ivec2(dx, dy);
      int inside = BANK_WIDTH - beyondReach(reach, offset);
      if (inside > 0)
        raise(CLAIMS, p + offset,
              (((inside << CLAIM_BITS) + offset.y + CLAIM_ZERO) << CLAIM_BITS) + offset.x + CLAIM_ZERO);
    }
  }
}

// Cuts the beds and shapes the banks. The ground crosses the water's edge at one slope, so that the edge can be found
// between the cells.
KERNEL void bed(ivec2 p) {
  DECLARE_PLANES(bed)
  const int DEEPEST = 5 * Q8_ONE / 2;
  const int CUT_UP_TO = Q8_ONE / 2, RAISED_UP_TO = 3 * Q8_ONE / 2;  // in full; beyond that, less and less
  int ground = at(SILTED, p), surface = at(LEVEL, p), claimed = at(CLAIMS, p), current = 0;
  bool inLake = ground < surface, wet = inLake;
  if (claimed != 0 && surface > rules.sea) {
    ivec2 offset = (ivec2(claimed, claimed >> CLAIM_BITS) & (2 * CLAIM_ZERO - 1)) - CLAIM_ZERO;
    Reach reach = reachOf(p - offset, FLOW_DIRECTIONS, LEVEL, AREA);
    int beyond = beyondReach(reach, offset);
    int river = reach.surface - scaleQ15(reach.fall, alongReach(reach, offset) << (Q15 - Q8));
    int slope = bank() + reach.fall / 2;  // torrents have steep banks
    int profile = river + 2 * scaleQ15(slope, max(beyond, -DEEPEST) * (Q15_ONE / Q8_ONE / 2));
    if (inLake) {
      ground = min(ground, profile);
    } else if (beyond < 0) {
      wet = true;
      surface = river;
      ground = min(profile, river - 1);
      ivec2 line = reach.to - reach.from;
      int span = max(squareRoot(dotOf(line, line)), 1);
      current = packCurrent(ivec2(floorDivide(line.x * Q8_ONE, span), floorDivide(line.y * Q8_ONE, span)));
    } else {
      ground = between(profile, ground, ramp(beyond, ground > profile ? CUT_UP_TO : RAISED_UP_TO, BANK_WIDTH));
    }
  }
  put(GROUND, p, ground);
  put(WATER, p, wet ? surface - ground : 0);
  put(CURRENT, p, current);
}

// The swarm's walkers. A walker is x + 65536 y, or STUCK.

const uint STUCK = 0xffffffffu;
const int WALL = -1;

SHARED_STRUCT SwarmRules {
  uvec2 key;
  uvec2 driftKey;
  ivec2 size;
  ivec2 driftDirection;  // in Q14
  int neighbours;        // 4 or 8
  int wraps;
  int stickiness;  // in Q16, as is drift
  int drift;
  int driftMode;
  int walkers;
  int enough;    // stuck walkers at which the run ends
  int patience;  // ticks without growth after which it ends
};

SHARED_STRUCT SwarmState {
  int tick;
  int stuck;
  int lastGrowth;  // the value of `tick` when something last stuck or was painted
  int claims;      // on the GPU: how many walkers want to stick in this tick
};

KERNEL bool swarmEnded(IN(SwarmRules) rules, IN(SwarmState) state) {
  return state.stuck >= rules.enough || state.tick - state.lastGrowth >= rules.patience;
}

// The order of birth of what sticks during a tick. The seeds are 1.
KERNEL int birthIn(int tick) { return tick + 2; }

KERNEL ivec2 cellOf(uint walker) { return ivec2(lowHalf(walker), highHalf(walker)); }
KERNEL uint walkerOn(ivec2 cell) { return uint(cell.x) | (uint(cell.y) << 16); }

// (1, 0), (-1, 0), (0, 1), (0, -1), and then the diagonals (1, 1), (-1, 1), (1, -1), (-1, -1).
KERNEL ivec2 neighbourOffset(int which) {
  // Two bits for each offset plus 1, lowest first. Unlike an array, this needs no memory access in a vector loop.
  const int XS = 0x2252, YS = 0x0a25;
  return ivec2(((XS >> (2 * which)) & 3) - 1, ((YS >> (2 * which)) & 3) - 1);
}

// The cell at `offset`; at a closed edge, `cell` itself.
KERNEL ivec2 stepFrom(IN(SwarmRules) rules, ivec2 cell, ivec2 offset) {
  int x = cell.x + offset.x, y = cell.y + offset.y;
  int wrappedX = x + (x < 0 ? rules.size.x : 0) - (x == rules.size.x ? rules.size.x : 0);
  int wrappedY = y + (y < 0 ? rules.size.y : 0) - (y == rules.size.y ? rules.size.y : 0);
  int moves = rules.wraps | (((wrappedX ^ x) | (wrappedY ^ y)) == 0 ? 1 : 0);
  return ivec2(moves != 0 ? wrappedX : cell.x, moves != 0 ? wrappedY : cell.y);
}

KERNEL ivec2 randomOffset(IN(SwarmRules) rules, uint bits) {
  return neighbourOffset(int(bits) & (rules.neighbours - 1));
}
KERNEL bool wantsToStick(IN(SwarmRules) rules, uint bits) { return happens(bits, rules.stickiness); }

// With probability `drift`, a step along the drift replaces `offset`: along x or y in proportion to its components.
KERNEL ivec2 driftedOffset(IN(SwarmRules) rules, ivec2 cell, ivec2 offset, uint bits) {
  int outX = 2 * cell.x + 1 - rules.size.x, outY = 2 * cell.y + 1 - rules.size.y;
  int radial = rules.driftMode == DRIFT_OUTWARD ? 1 : (rules.driftMode == DRIFT_INWARD ? -1 : 0);
  int around = rules.driftMode == DRIFT_SWIRL ? 1 : 0;
  int x = rules.driftDirection.x + radial * outX + around * outY;
  int y = rules.driftDirection.y + radial * outY - around * outX;
  int alongX = ((lowHalf(bits) * (abs(x) + abs(y))) >> Q16) < abs(x) ? 1 : 0;
  bool drifts = happens(bits, rules.drift);
  return ivec2(drifts ? alongX * clamp(x, -1, 1) : offset.x, drifts ? (1 - alongX) * clamp(y, -1, 1) : offset.y);
}

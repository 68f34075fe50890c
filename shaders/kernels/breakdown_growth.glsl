// Growth by the field to the power eta, from the hits that a round of walkers leaves on each particle.
//
// Hits follow a Poisson law whose mean is in proportion to the field. The stage's chances are an estimator of that mean
// to the power eta (models/breakdown/stages.cpp), and each particle grows by its own chance, whatever the others do.
// The number of walkers follows the cluster, so that the most exposed particle always gets about the same hits.
//
// The includer defines `rules` and stageWord(index), and includes breakdown_walk.glsl.

// The stage of a round that starts with `count` particles. It is not before `earliest`, nor far beyond, since llvmpipe
// would never end an unbounded search in a lane that has no invocation.
KERNEL int stageAt(int count, int earliest) PURE {
  for (int i = 0; i < 256 && stageWord((earliest + 1) * STAGE_WORDS + STAGE_START) < count; ++i) ++earliest;
  return earliest;
}

// ---- The work of a round.

STATELESS int movesOf(IN(BreakdownState) state) {
  return clamp(state.effort / state.walkers, FEWEST_MOVES, MOST_MOVES);
}
// A cluster of a few particles gets too many hits even from the least round, so only some count. This is in Q16.
STATELESS int countedFraction(IN(BreakdownState) state) {
  return min(state.effort, FEWEST_WALKERS * FEWEST_MOVES) * (Q16_ONE / (FEWEST_WALKERS * FEWEST_MOVES));
}

// ---- Hits. A particle keeps the direction of one of them, chosen at random whatever their order: each is scrambled by
// a bijection, and the greatest is kept.

KERNEL uvec2 particleKeyOf(int round, int particle) PURE {
  return itemKey(itemKey(rules.growthKey, uint(round)), uint(particle));
}

CONSTANT int DIRECTION_BITS = 10, DIRECTION_SHIFT = 4;  // for each axis of an offset of up to two diameters

KERNEL uint scrambledLanding(Point offset, uvec2 key) PURE {
  uint x = uint(flatten((offset + 2 * DIAMETER) >> DIRECTION_SHIFT, DIRECTION_BITS)) ^ key.x;
  x *= 0x7feb352du;
  return (x ^ (x >> 16) ^ key.y) * 0x846ca68bu;
}

// The place that touches the parent in that direction.
KERNEL Point placeOfLanding(Point parent, uint landing, uvec2 key) PURE {
  uint x = (landing * 0x43021123u) ^ key.y;  // the multipliers are the inverses of those above
  int code = int(((x ^ (x >> 16)) * 0x1d69e2a5u) ^ key.x);
  Point offset =
      2 * (Point(ivec3(code, code >> DIRECTION_BITS, code >> (2 * DIRECTION_BITS))) & ((1 << DIRECTION_BITS) - 1));
  offset = (offset + 1 - (1 << DIRECTION_BITS)) * (1 << (DIRECTION_SHIFT - 1));
  offset *= 1 << max(Q12 - 1 - findMSB(largestMagnitude(offset)), 0);  // a new particle may have covered the walker
  int scale = quotient(DIAMETER << Q15, squareRoot(inner(offset, offset)) + 1);
  return parent + ((offset * scale + Q15_ONE / 2) >> Q15);
}

// ---- Growth.

// Four classes for each doubling.
STATELESS int ageClass(int rounds) {
  int shift = max(findMSB(rounds | 1) - 2, 0);
  return min(4 * shift + (rounds >> shift), WEIGHTS - 1);
}

KERNEL bool grows(IN(Tally) tally, int round, int stage, uvec2 key) PURE {
  int chance = stageWord(stage * STAGE_WORDS + STAGE_CHANCES + min(tally.hits, WEIGHTS - 1)) *
               stageWord(stage * STAGE_WORDS + STAGE_AGES + ageClass(round - tally.lastRound));
  return int(draw(key, 0u) >> (32 - Q18 - Q6)) < chance;
}

KERNEL Point placeOfChild(Point parent, IN(Tally) tally, int stage, uvec2 key) PURE {
  uint bits = draw(key, 1u);
  if (happens(bits, stageWord(stage * STAGE_WORDS + STAGE_ANY_DIRECTION)))
    return parent + along(directionOf(bits), DIAMETER);
  return placeOfLanding(parent, tally.landing, key);
}

// The particles that a new one might overlap are those named by the cells at these places around it.
CONSTANT int SURROUNDING_CELLS = DIM == 2 ? 9 : 27;
KERNEL Point surroundingPlace(Point p, int index) PURE { return p + (cubePoint(index, 3) - 1) * (DIAMETER / 2); }

// The new particles of a round are sorted by this random key, which differs for every parent.
KERNEL uint sortKeyOf(int round, int parent) PURE { return draw(itemKey(rules.growthKey, ~uint(round)), uint(parent)); }

KERNEL bool areWithin(Point offset, int distance) PURE {
  Point near = min(abs(offset), Point(distance));
  return inner(near, near) < distance * distance;
}
// A walker lands near a particle rather than on it, so a new one may press a little into another.
KERNEL bool overlap(Point offset) PURE { return areWithin(offset, DIAMETER - CONTACT); }
KERNEL bool strikes(Point offsetFromTarget) PURE { return areWithin(offsetFromTarget, DIAMETER + DIAMETER / 2); }

// Counts one new particle, unless growth has ended.
KERNEL void admit(INOUT(BreakdownState) state, ivec4 particle, bool struck) PURE {
  if (state.stop != STOP_NONE || state.count == rules.total) return;
  ++state.count;
  state.idleRounds = 0;
  state.low = min(state.low, particle);
  state.high = max(state.high, particle);
  state.front = max(state.front, frontOf(Point(particle)));
  if (state.front > WORLD_EDGE) state.stop = STOP_EDGE;
  if (rules.source == SOURCE_CENTRE && lengthOf(Point(particle)) < 3 * DIAMETER) state.stop = STOP_FULL;
  if (struck) state.stop = STOP_STRUCK;
}

// Sets the work of the next round. The number of walkers changes seldom, since new ones start out of equilibrium.
KERNEL void endRound(INOUT(BreakdownState) state) PURE {
  const int LEAST_EFFORT = 64, DAMPING = 8;
  int wanted = stageWord(state.stage * STAGE_WORDS + STAGE_HITS);
  int had = min(max(state.mostHits, 2 * wanted * state.candidates / MOST_CANDIDATES), 4 * wanted);
  state.effort += floorDivide(state.effort * (wanted - had), DAMPING * wanted);
  state.effort = clamp(state.effort, LEAST_EFFORT, MOST_WALKERS * MOST_MOVES);
  state.launched = state.walkers;
  if (state.effort > MOST_MOVES * state.walkers) state.walkers *= 2;
  if (state.effort < FEWEST_MOVES * state.walkers) state.walkers = max(state.walkers / 2, FEWEST_WALKERS);
  ++state.rounds;
  if (++state.idleRounds > MOST_IDLE_ROUNDS) state.stop = STOP_LOST;
  state.touched = state.candidates = state.mostHits = state.added = 0;
}

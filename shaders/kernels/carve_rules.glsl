// What the passes of carving know about one scale. The input's heights are mapped onto 0 to CARVED_RANGE, and all that
// has a height is a multiple of `rough`, so no unit enters.
#include "kernels/carve_planes.glsl"
#include "kernels/flow.glsl"

const int CARVED_RANGE = 1 << 22;
const int NO_SEA = -CARVED_RANGE;
const int BANK_WIDTH = 3 * Q8_ONE;  // in Q8 cells
const int CLAIM_BITS = 5, CLAIM_ZERO = 1 << (CLAIM_BITS - 1);

SHARED_STRUCT CarveRules {
  uvec2 key;
  ivec2 size;
  ivec2 knots;     // of the noise that bends valleys, along each side
  ivec2 knotStep;  // from cell to cell, in Q16
  int sea;         // land lies above this
  int rough;       // the mean difference between neighbours, before carving
  int perEast;     // the shortest step per this one, in Q15, as are the next six
  int perSouth;
  int perDiagonal;
  int rate;       // of incision in a round, per root of the area drained
  int smoothing;  // in a round
  int detail;     // how much of the input's detail at this scale is kept
  int fill;       // how much of a valley's depth its river fills
  int wall;       // the steepness that cutting may add to a slope, as a height per cell
  int trench;     // how far a large river sinks in a round, whatever its slope
  int source;     // cells that must drain through a place before it holds a river
  int coarsest;   // how many halvings above this scale the lakes were planned
};

KERNEL int perDistance(IN(CarveRules) rules, ivec2 hop) {
  return hop.y == 0 ? rules.perEast : (hop.x == 0 ? rules.perSouth : rules.perDiagonal);
}

// From 0 at `low` to Q15_ONE at `high`, which are less than 2^15 apart.
KERNEL int ramp(int value, int low, int high) { return quotient((clamp(value, low, high) - low) << Q15, high - low); }

// The root of an area, in Q4, up to that of 2^22 cells.
const int Q4 = 4, Q4_ONE = 1 << Q4;
KERNEL int rootOfArea(int area) { return squareRoot(min(area, 1 << 22) << Q8); }

// Stream power with m = 1/2 and n = 1, taken implicitly (Braun and Willett, 2013): a cell gives up F / (1 + F) of its
// height above its receiver's new one, where F = rate * sqrt(area) / distance. Returns that fraction in Q15.
KERNEL int fractionCut(IN(CarveRules) rules, int area, ivec2 hop) {
  const int LARGEST_AREA = 4096;  // beyond this, the next coarser scale has done the work
  const int Q12 = 12;
  int power = scaleQ15(rootOfArea(min(area, LARGEST_AREA)) * rules.rate, perDistance(rules, hop)) >> (Q4 + Q15 - Q12);
  return Q15_ONE - quotient(Q15_ONE << Q12, (1 << Q12) + power);
}

// A current is two numbers from -1 to 1 in Q8, east and south, packed so that still water is 0.
KERNEL int packCurrent(ivec2 current) { return current.x + current.y * Q16_ONE; }
KERNEL vec2 unpackCurrent(int both) {
  int south = (both + Q16_ONE / 2) >> Q16;
  return vec2(float(both - south * Q16_ONE), float(south)) * (1.0f / float(Q8_ONE));
}

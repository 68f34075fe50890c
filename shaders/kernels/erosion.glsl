// One step of erosion at one cell. Every cell reads only the previous step, and whatever one cell gives, its neighbour
// computes too and takes, so material is conserved exactly.
//
// A cell is an ivec4. x is the ground's height, y the load of sediment in suspension, and w the depth of loose cover.
// z packs three things: its outlet in the lowest bits, then IN_PIT, then its water.

// An outlet is the neighbour that a cell drains to, from 0 to 7, or one of these.
const int NO_OUTLET = 8;
const int OVER_THE_EDGE = 9;
const int OUTLET_MASK = 15;
const int IN_PIT = 16;
const int WATER_SHIFT = 5;
const int MOST_WATER = 1 << 20;  // in cells' worth of rain
const int MOST_LOAD = 1 << 26;   // a cell that holds this much takes in no more

SHARED_STRUCT ErosionRules {
  uvec2 key;
  ivec2 size;
  int wraps;
  // Slopes are drops per cell along the shorter of the two spacings.
  int talus;     // steeper ground slides
  int grade;     // a river settles at this slope over the root of its water
  int rate;      // the fraction of its excess slope that a river cuts per step, in Q15
  int settling;  // 0 but in the last steps. Then rivers stop cutting and only fill pits, and slopes up to this level
                 // out
  int perEast;   // slope per drop towards each neighbour, in Q15
  int perSouth;
  int perDiagonal;
};

// Neighbour 7 - i is opposite neighbour i.
#define FOR_NEIGHBOURS(DO) \
  DO(0, -1, -1) DO(1, 0, -1) DO(2, 1, -1) DO(3, -1, 0) DO(4, 1, 0) DO(5, -1, 1) DO(6, 0, 1) DO(7, 1, 1)

// What a cell has learnt from its neighbours so far.
struct Neighbourhood {
  int ground, load, water;
  int outlet, outletSlope, outletScore;
  uint jitter;
};

KERNEL int outletOf(ivec4 cell) { return cell.z & OUTLET_MASK; }
KERNEL int waterOf(ivec4 cell) { return cell.z >> WATER_SHIFT; }
KERNEL int loadLeaving(ivec4 cell) { return min(cell.y, MOST_LOAD); }

// `jitter` is random but the same at every step.
KERNEL Neighbourhood beginCell(ivec4 cell, uint jitter) {
  Neighbourhood s;
  s.ground = cell.x;
  s.load = cell.y - (outletOf(cell) == OVER_THE_EDGE ? loadLeaving(cell) : 0);
  s.water = 1;
  s.outlet = NO_OUTLET;
  s.outletSlope = 0;
  s.outletScore = -0x7fffffff;
  s.jitter = jitter;
  return s;
}

KERNEL void addNeighbour(IN(ErosionRules) rules, INOUT(Neighbourhood) s, ivec4 cell, ivec4 other, int which, int dx,
                         int dy) {
  // Masks of all ones or none, so that loops over this vectorise.
  int flowsIn = outletOf(other) == 7 - which ? -1 : 0;
  int flowsOut = outletOf(cell) == which ? -1 : 0;
  s.water += waterOf(other) & flowsIn;
  s.load += ((cell.y < MOST_LOAD ? loadLeaving(other) : 0) & flowsIn) -
            ((other.y < MOST_LOAD ? loadLeaving(cell) : 0) & flowsOut);

  int drop = cell.x - other.x;
  int steepness = scaleQ15(abs(drop), dy == 0 ? rules.perEast : (dx == 0 ? rules.perSouth : rules.perDiagonal));
  // Talus slides, and all soil creeps a little. A sixteenth to each of 8 neighbours can never overshoot.
  const int SLIDE_SHIFT = 4, CREEP_SHIFT = 10;
  int slide = (max(steepness - rules.talus, 0) >> SLIDE_SHIFT) + (steepness >> CREEP_SHIFT) +
              (min(steepness, rules.settling) >> SLIDE_SHIFT);
  int slump = (steepness + (1 << (SLIDE_SHIFT - 1))) >> SLIDE_SHIFT;
  slide += ((drop > 0 ? other.z : cell.z) & IN_PIT) != 0 ? slump : 0;  // a pit's banks slump into it
  s.ground += drop > 0 ? -slide : slide;

  // Steepest descent alone would cut grooves along the axes and diagonals; random weights let streams take any course.
  int slope = drop > 0 ? steepness : -steepness;
  const int LEAST_WEIGHT = 12, JITTER_BITS = 4;
  int score = slope * (LEAST_WEIGHT + int((s.jitter >> (JITTER_BITS * which)) & ((1u << JITTER_BITS) - 1u)));
  bool better = score > s.outletScore;
  s.outlet = better ? which : s.outlet;
  s.outletSlope = better ? slope : s.outletSlope;
  s.outletScore = max(score, s.outletScore);
}

// A river cuts down where it is steeper than its grade, and lays down its load where it is much flatter or in a pit.
KERNEL ivec4 finishCell(IN(ErosionRules) rules, IN(Neighbourhood) s, ivec4 cell, bool onEdge) {
  const int ROOT_SCALE = 8;  // gives the root of the water three more bits
  const int OF_GRADE_SHIFT = 3,
            OF_TALUS_SHIFT = 5;  // load settles below an eighth of the grade and a 32nd of the talus
  const int STREAM = 32;         // more water than this runs off the map's edge
  const int SOAK_SHIFT = 2;
  int water = min(s.water, MOST_WATER);
  int grade = scaleQ15(rules.grade, quotient(Q15_ONE * ROOT_SCALE, squareRoot(ROOT_SCALE * ROOT_SCALE * water)));
  int cut = s.load < MOST_LOAD ? scaleQ15(max(s.outletSlope - grade, 0), rules.rate) : 0;
  int settlesBelow = min(grade >> OF_GRADE_SHIFT, rules.talus >> OF_TALUS_SHIFT);
  int laid = min(max(settlesBelow - s.outletSlope, 0) >> 1, s.load);
  cut = rules.settling != 0 ? 0 : cut;
  laid = rules.settling != 0 ? clamp(-s.outletSlope, 0, s.load) : laid;
  bool pit = s.outletSlope <= 0;
  bool leaves = onEdge && (pit || water > STREAM);
  int change = leaves ? 0 : laid - cut;
  // Water in a pit spills over its lowest rim and runs back; a quarter of it soaks away each time.
  water -= pit ? water >> SOAK_SHIFT : 0;
  int ground = s.ground + change;
  return ivec4(ground, s.load - change,
               (water << WATER_SHIFT) + (pit ? IN_PIT : 0) + (leaves ? OVER_THE_EDGE : s.outlet),
               max(cell.w + change, 0));
}

#include "kernels/flow.glsl"
KERNEL float logFlowOf(ivec4 cell) { return logFlow(waterOf(cell)); }

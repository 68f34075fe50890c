// One step of erosion at one cell. Every cell reads only the previous step, and whatever one cell gives, its neighbour
// computes too and takes, so material is conserved exactly.
//
// A cell is an ivec4: ground; sediment in suspension; 32 * water + IN_PIT if it is + the neighbour that it drains to;
// loose cover.

const int NO_OUTLET = 8;
const int OVER_THE_EDGE = 9;
const int IN_PIT = 16;
const int MOST_WATER = 1 << 20;  // in cells' worth of rain
const int MOST_LOAD = 1 << 26;   // a cell that holds this much takes in no more

SHARED_STRUCT ErosionRules {
  uvec2 key;
  ivec2 size;
  int wraps;
  // Slopes are drops per cell along the shorter of the two spacings.
  int talus;     // steeper ground slides
  int grade;     // a river settles at this slope over the root of its water
  int rate;      // the share of its excess slope that a river cuts per step, in 32768ths
  int settling;  // if not 0, rivers rest and lay their load only in pits, and flats up to this slope level out
  int perEast;   // slope per drop towards each neighbour, in 32768ths
  int perSouth;
  int perDiagonal;
};

// Neighbour 7 - i is opposite neighbour i.
#define FOR_NEIGHBOURS(DO) \
  DO(0, -1, -1) DO(1, 0, -1) DO(2, 1, -1) DO(3, -1, 0) DO(4, 1, 0) DO(5, -1, 1) DO(6, 0, 1) DO(7, 1, 1)

// What a cell has learnt from its neighbours so far.
struct Survey {
  int ground, load, water;
  int outlet, outletSlope, outletScore;
  uint jitter;
};

KERNEL int outletOf(ivec4 cell) { return cell.z & 15; }
KERNEL int waterOf(ivec4 cell) { return cell.z >> 5; }
KERNEL int loadLeaving(ivec4 cell) { return min(cell.y, MOST_LOAD); }

// `jitter` is random but the same at every step.
KERNEL Survey beginSurvey(ivec4 cell, uint jitter) {
  Survey s;
  s.ground = cell.x;
  s.load = cell.y - (outletOf(cell) == OVER_THE_EDGE ? loadLeaving(cell) : 0);
  s.water = 1;
  s.outlet = NO_OUTLET;
  s.outletSlope = 0;
  s.outletScore = -0x7fffffff;
  s.jitter = jitter;
  return s;
}

KERNEL void surveyNeighbour(IN(ErosionRules) rules, INOUT(Survey) s, ivec4 cell, ivec4 other, int which, int dx,
                            int dy) {
  int flowsIn = outletOf(other) == 7 - which ? -1 : 0;
  int flowsOut = outletOf(cell) == which ? -1 : 0;
  s.water += waterOf(other) & flowsIn;
  s.load += ((cell.y < MOST_LOAD ? loadLeaving(other) : 0) & flowsIn) -
            ((other.y < MOST_LOAD ? loadLeaving(cell) : 0) & flowsOut);

  int drop = cell.x - other.x;
  int steepness = scaleQ15(abs(drop), dy == 0 ? rules.perEast : (dx == 0 ? rules.perSouth : rules.perDiagonal));
  // Talus slides, and all soil creeps a little.
  int slide = (max(steepness - rules.talus, 0) >> 4) + (steepness >> 10) + (min(steepness, rules.settling) >> 4);
  slide += ((drop > 0 ? other.z : cell.z) & IN_PIT) != 0 ? (steepness + 8) >> 4 : 0;  // a pit's banks slump into it
  s.ground += drop > 0 ? -slide : slide;

  // Steepest descent alone would cut grooves along the axes and diagonals; random weights let streams take any course.
  int slope = drop > 0 ? steepness : -steepness;
  int score = slope * (12 + int((s.jitter >> (4 * which)) & 15u));
  bool better = score > s.outletScore;
  s.outlet = better ? which : s.outlet;
  s.outletSlope = better ? slope : s.outletSlope;
  s.outletScore = max(score, s.outletScore);
}

// A river cuts down where it is steeper than its grade, and lays down its load where it is much flatter or in a pit.
KERNEL ivec4 finishSurvey(IN(ErosionRules) rules, IN(Survey) s, ivec4 cell, bool onEdge) {
  int water = min(s.water, MOST_WATER);
  int grade = scaleQ15(rules.grade, quotient(32768 * 8, squareRoot(64 * water)));
  int cut = s.load < MOST_LOAD ? scaleQ15(max(s.outletSlope - grade, 0), rules.rate) : 0;
  int laid = min(max(min(grade >> 3, rules.talus >> 5) - s.outletSlope, 0) >> 1, s.load);
  cut = rules.settling != 0 ? 0 : cut;
  laid = rules.settling != 0 ? clamp(-s.outletSlope, 0, s.load) : laid;
  bool pit = s.outletSlope <= 0;
  bool leaves = onEdge && (pit || water > 32);
  int change = leaves ? 0 : laid - cut;
  // Water in a pit spills over its lowest rim and runs back; some of it soaks away each time.
  water -= pit ? water >> 2 : 0;
  int ground = s.ground + change;
  return ivec4(ground, s.load - change, 32 * water + (pit ? IN_PIT : 0) + (leaves ? OVER_THE_EDGE : s.outlet),
               max(cell.w + change, 0));
}

// Rivers as a map from 0 to 1: the logarithm of the water, taken piecewise linearly, so exactly.
KERNEL float riverShare(ivec4 cell) {
  int water = max(waterOf(cell), 1);
  int octave = findMSB(water);
  return float(min(octave * 256 + ((water << 8) >> octave) - 256, 4096)) * (1.0f / 4096.0f);
}

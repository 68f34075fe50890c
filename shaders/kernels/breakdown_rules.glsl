// The settings and the state of dielectric breakdown. Lengths and the sources of walkers are those of dla_rules.glsl.

const int CLUSTER = 0, TARGET = 1;  // the electrodes

const int STOP_STRUCK = 4;  // the cluster has reached the target

// A round moves between FEWEST_WALKERS and MOST_WALKERS walkers, each between FEWEST_MOVES and MOST_MOVES times.
const int FEWEST_WALKERS = 64, MOST_WALKERS = 1 << 16, FEWEST_MOVES = 64, MOST_MOVES = 256;
const int MOST_CANDIDATES = 1024;   // new particles in a round
const int MOST_IDLE_ROUNDS = 4096;  // in a row, after which nothing counts as able to grow

// A stage is the time from one value of eta to the next. Its words are: the count of particles after which it starts;
// the hits that a round should give the particle with most; the chance that a particle grows in any direction rather
// than that of a hit, in Q16; the chance of growth for each count of hits, in Q18; and what multiplies that for each
// class of age, in Q6.
const int STAGE_START = 0, STAGE_HITS = 1, STAGE_ANY_DIRECTION = 2, STAGE_CHANCES = 3, WEIGHTS = 64;
const int STAGE_AGES = STAGE_CHANCES + WEIGHTS, STAGE_WORDS = STAGE_AGES + WEIGHTS;
const int Q18 = 18, Q6 = 6;

SHARED_STRUCT BreakdownRules {
  ivec4 wallLow;  // insulating walls, which are mirrors to the walkers. An axis without them has a size of 0
  ivec4 wallSize;
  uvec2 walkerKey;
  uvec2 growthKey;
  int source;
  int targetFront;  // the radius of a sphere around the target, or 0 if there is none
  int total;        // the particles of the target are numbered from here
  int slotBits;     // of the distance field's hash table
};

SHARED_STRUCT BreakdownState {
  ivec4 low;  // the box around the cluster
  ivec4 high;
  int count;
  int front;  // the radius or the height that walkers are launched from
  int stop;
  int rounds;
  int idleRounds;
  int stage;
  int effort;    // the moves that all walkers together make in a round
  int walkers;   // of this round
  int launched;  // those from this one on have no place yet
  // The GPU's bookkeeping within a round.
  int touched;  // particles that were hit
  int candidates;
  int mostHits;
  int added;
  int tiles;
  int waiting;  // whether the round cannot end until the host has made room for more tiles
  int passes;   // rounds that were asked for, whether or not they had work to do
};

SHARED_STRUCT BreakdownRound {
  BreakdownRules settings;
  int limit;        // no round starts with this many particles
  int invocations;  // of the walk; a round that has more walkers waits for the host
  int tileCapacity;
};

// What the walkers have done to one particle.
struct Tally {
  int hits;       // in this round
  uint landing;   // the greatest of their scrambled directions
  int lastRound;  // in which it was hit or born
};

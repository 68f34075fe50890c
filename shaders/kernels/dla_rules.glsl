// The settings of one DLA run. Lengths are diameters in Q12, and unit vectors are in Q15.

const int Q12 = 12, DIAMETER = 1 << Q12;
const int DIRECTIONS = 2048;  // the size of the table of unit vectors

const int SOURCE_AROUND = 0;  // walkers come from infinity on all sides
const int SOURCE_ABOVE = 1;   // from above, between mirror walls
const int SOURCE_CENTRE = 2;  // from the origin

// Why growth ended early.
const int STOP_NONE = 0;
const int STOP_LOST = 1;  // a walker ran out of patience
const int STOP_FULL = 2;  // inward growth reached the centre
const int STOP_EDGE = 3;  // the cluster outgrew the index

SHARED_STRUCT DlaRules {
  ivec4 driftDirection;
  uvec2 key;
  int minimumStep;
  int stickiness;  // in Q16
  int source;
  int wall;  // with SOURCE_ABOVE, the walls' distance from the origin
  int driftMode;
  int drift;     // the bias of a jump of one diameter, in Q15
  int patience;  // moves after which a walker counts as lost
};

// ---- The GPU's bookkeeping; see compute/dla_common.glsl.

const int SLOTS = 512;          // the largest window
const int TRACE_LENGTH = 1024;  // moves recorded per walker
const int BUCKETS = 4096;       // of the table of tentative particles
const int NODES_PER_SLOT = 88;  // table entries that one tentative particle may need: levels times corners
const int TRAILS = 6;           // walkers whose paths the window shows
const int NOBODY = 0x7fffffff;

SHARED_STRUCT DlaRound {
  DlaRules settings;
  int window;
  int limit;  // commit no further
  int total;
  int budget;  // loop iterations per walker per dispatch
  int tileCapacity;
  int seeding;  // whether the particles to index are the seeds, which have no walkers
};

SHARED_STRUCT DlaState {
  ivec4 low;  // the box around the cluster
  ivec4 high;
  int count;
  int front;
  int stop;
  int tiles;
  int firstOpen;     // the lowest walker whose result is not yet final
  int firstChanged;  // the lowest whose result changed in this round
  int rounds;
  int walks;
  int longestWalk;   // the most moves that one walker took in this round
  uint serialMoves;  // the sum of those, and of the particles that dla_slide passed one by one
};

const int WALKING = 0;
const int RESTING = 1;
const int LOST = 2;

SHARED_STRUCT DlaSlot {
  ivec4 position;
  ivec4 result;  // where it last came to rest, and the parent, or -1 if it has not
  int index;
  int moves;
  int level;
  int stride;
  int launchFront;
  int status;
  int traced;      // moves made; those beyond TRACE_LENGTH are not recorded
  int firstStale;  // the first move whose sighting no longer holds
  int disturbed;   // whether an earlier walker's result has changed since this one set off
};

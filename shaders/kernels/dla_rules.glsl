// The settings of one DLA run. Lengths are diameters in Q12, and unit vectors are in Q15.

const int Q12 = 12, DIAMETER = 1 << Q12;
const int DIRECTIONS = 2048;  // the size of the table of unit vectors

const int SOURCE_AROUND = 0;  // walkers come from infinity on all sides
const int SOURCE_ABOVE = 1;   // from above, between mirror walls
const int SOURCE_CENTRE = 2;  // from the origin
const int SOURCE_INSIDE = 3;  // from the open places of a container, whose walls turn them back

// The directions that growth prefers. In the plane a cubic crystal is square, and in space a hexagonal one has an axis.
const int CRYSTAL_NONE = 0;
const int CRYSTAL_CUBIC = 1;
const int CRYSTAL_HEXAGONAL = 2;

const int BIRTH_MOVES = 1024;  // what each try at a birthplace in a container counts for, against a walker's patience

// Why growth ended early.
const int STOP_NONE = 0;
const int STOP_LOST = 1;  // a walker ran out of patience
const int STOP_FULL = 2;  // inward growth reached the centre
const int STOP_EDGE = 3;  // the cluster outgrew the index

SHARED_STRUCT DlaRules {
  ivec4 driftDirection;
  ivec4 containerCorner;  // where its first cell starts, and the shift that gives a cell's side
  ivec4 containerCells;   // how many lie along each axis, and the count of birthplaces
  uvec2 key;
  int minimumStep;
  int stickiness;  // in Q16
  int source;
  int wall;  // with SOURCE_ABOVE, the walls' distance from the origin
  int driftMode;
  int drift;     // the bias of a jump of one diameter, in Q15
  int patience;  // moves after which a walker counts as lost
  int crystal;
  int mirror;      // whether growth is folded into one wedge between the crystal's mirrors
  int advance;     // how far a particle stands out from its parent, in Q15; below 1 it reduces noise
  int probing;     // whether the walkers only touch
  int largeWorld;  // whether the world is wide enough for the largest clusters, at 16 times the directory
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

// A probe between dispatches.
SHARED_STRUCT DlaProbe {
  ivec4 position;  // and the count of moves
  int level;
  int stride;
};

const int PROBE_LOST = -1, PROBE_WALKING = -2;  // in place of the particle that it landed on

SHARED_STRUCT DlaProbeRound {
  DlaRules settings;
  int first;
  int count;
  int budget;
  int launching;
};

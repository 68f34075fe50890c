// The walkers of the Brownian tree. A walker's path depends on its index alone; the tree only decides where it ends.

const int TREE_SLOTS = 256;    // the GPU's largest window
const int MOVE_GROUPS = 6561;  // one draw gives four moves, as the digits of a number below 9^4

SHARED_STRUCT TreeRules {
  uvec2 moveKey;
  uvec2 placeKey;
  ivec2 size;
};

SHARED_STRUCT TreeWalker {
  ivec2 position;
  uvec2 key;
  int index;
  uint moves;
  uint placedAt;  // the count of moves when it was last put on a random cell
  int ended;
};

KERNEL void placeAtRandom(IN(TreeRules) rules, INOUT(TreeWalker) w) {
  uvec2 key = itemKey(rules.placeKey, uint(w.index));
  w.position = ivec2(below(draw(key, 2u * w.moves), rules.size.x), below(draw(key, 2u * w.moves + 1u), rules.size.y));
  w.placedAt = w.moves;
}

KERNEL TreeWalker launchTreeWalker(IN(TreeRules) rules, int index) {
  TreeWalker w;
  w.key = itemKey(rules.moveKey, uint(index));
  w.index = index;
  w.moves = 0u;
  w.ended = 0;
  placeAtRandom(rules, w);
  return w;
}

// The four moves from 4 * group on.
KERNEL int moveGroup(uvec2 key, uint group) { return below(draw(key, group), MOVE_GROUPS); }

// Multiplying by these and shifting divides exactly, for numbers as small as a group and a digit.
const int NINTH_IN_Q16 = 7282, THIRD_IN_32NDS = 11;

// A group without its first move.
KERNEL int laterMoves(int group) { return (group * NINTH_IN_Q16) >> Q16; }

// Its lowest digit, as a cell of the 3 x 3 block around the walker.
KERNEL ivec2 firstMove(int group) {
  int digit = group - 9 * laterMoves(group);
  int row = (digit * THIRD_IN_32NDS) >> 5;
  return ivec2(digit - 3 * row - 1, row - 1);
}

// The order of birth of the cell that a walker sets. The seed is 1.
KERNEL int birthOf(int walker) { return walker + 2; }

KERNEL bool insideWorld(IN(TreeRules) rules, ivec2 p) {
  return uint(p.x) < uint(rules.size.x) && uint(p.y) < uint(rules.size.y);
}

// ---- The GPU's bookkeeping; see compute/tree_common.glsl.

const int TREE_LANE_BITS = 7, TREE_LANES = 1 << TREE_LANE_BITS;  // the invocations that share one walk

SHARED_STRUCT TreeRound {
  TreeRules rules;
  int window;
  int limit;          // commit no further
  int leaps;          // per walker per dispatch
  int groupsPerLane;  // of moves, in one leap
};

SHARED_STRUCT TreeState {
  TreeWalker next;  // the first uncommitted walker, as it last ended
  int count;
  int inFlight;
  int rounds;
  int walks;
  int longestWalk;   // the most dependent steps that one invocation took in the last dispatch of tree_walk
  uint serialMoves;  // the sum of those, and of the steps of tree_settle
};

SHARED_STRUCT TreeSlot {
  TreeWalker walker;
  TreeWalker before;  // as it ended in the previous round
};

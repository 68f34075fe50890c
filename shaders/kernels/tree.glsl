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

// The first move of a group, and the group without it. Multiplying divides exactly for numbers this small.
KERNEL int laterMoves(int group) { return (group * 7282) >> 16; }
KERNEL ivec2 firstMove(int group) {
  int digit = group - 9 * laterMoves(group);
  int row = (digit * 11) >> 5;
  return ivec2(digit - 3 * row - 1, row - 1);
}

KERNEL bool insideWorld(IN(TreeRules) rules, ivec2 p) {
  return uint(p.x) < uint(rules.size.x) && uint(p.y) < uint(rules.size.y);
}

// ---- The GPU's bookkeeping; see compute/tree_common.glsl.

SHARED_STRUCT TreeRound {
  TreeRules rules;
  int window;
  int limit;   // commit no further
  int budget;  // groups of moves per walker per dispatch
};

SHARED_STRUCT TreeState {
  TreeWalker next;  // the first uncommitted walker, as it last ended
  int count;
  int inFlight;
  int rounds;
  int walks;
};

SHARED_STRUCT TreeSlot {
  TreeWalker walker;
  TreeWalker before;  // as it ended in the previous round
};

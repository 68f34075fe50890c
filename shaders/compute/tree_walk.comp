#version 430
// One work group per walker. Moves are hashes of their number, so a walk need not be taken in order. In a leap, each
// lane sums its own stretch of moves, a prefix sum tells it where that stretch starts, and it looks along it for the
// tree or the edge. The first such event counts, and all after it is thrown away.
#include "compute/tree_common.glsl"

layout(local_size_x = 128) in;  // TREE_LANES; GLSL 4.30 takes only a literal here

// Sums of moves, as x + 65536 y. The passes of the prefix sum take turns with the two halves.
shared int sums[2 * TREE_LANES];
// Twice the number of the move within the leap, plus 1 if it leaves the world.
shared int firstEvent;
const int NO_EVENT = 0x7fffffff;

int lane = int(gl_LocalInvocationIndex);
TreeWalker w;  // the same in every lane

void synchronise() {
  memoryBarrierShared();
  barrier();
}

int packedMove(ivec2 move) { return move.x + (move.y << 16); }
ivec2 unpackedMove(int sum) { return ivec2((sum << 16) >> 16, (sum + 0x8000) >> 16); }

// A leap starts at a whole group, of which the walker may have taken some moves already.
int movesTaken() { return int(w.moves & 3u); }
// The group that starts at move `number` of the leap.
int groupAt(int number) { return moveGroup(w.key, ((w.moves & ~3u) + uint(number)) >> 2); }
ivec2 moveAt(int number, int group) { return number < movesTaken() ? ivec2(0) : firstMove(group); }

int sumOfStretch(int first, int end) {
  ivec2 sum = ivec2(0);
  for (int number = first; number < end; number += 4) {
    int group = groupAt(number);
    for (int i = 0; i < 4; ++i, group = laterMoves(group)) sum += moveAt(number + i, group);
  }
  return packedMove(sum);
}

// The sum of `own` over the lanes up to this one (Hillis and Steele, 1986). `total` is that of the last lane.
int prefixSum(int own, out int total) {
  int sum = own;
  for (int bit = 0; bit < TREE_LANE_BITS; ++bit) {
    int side = (bit & 1) * TREE_LANES;
    sums[side + lane] = sum;
    synchronise();
    if (lane >= 1 << bit) sum += sums[side + lane - (1 << bit)];
    if (bit == TREE_LANE_BITS - 1) total = sums[side + TREE_LANES - 1] + sums[side + TREE_LANES / 2 - 1];
    if (bit == 0 && lane == 0) firstEvent = NO_EVENT;  // every lane has read the last leap's by now
  }
  return sum;
}

// Leaves `position` where the walker stands before the event.
int eventInStretch(int first, int end, inout ivec2 position) {
  int event = NO_EVENT;
  ivec2 target = position;
  for (int number = first; number < end; number += 4) {
    int group = groupAt(number);
    for (int i = 0; i < 4; ++i, group = laterMoves(group)) {
      target += moveAt(number + i, group);
      int cell = imageLoad(cells, clamp(target, ivec2(0), pass.rules.size - 1)).x;
      bool inside = insideWorld(pass.rules, target);
      bool stops = number + i >= movesTaken() && (!inside || cell > 0 || cell < TENTATIVE + w.index);
      if (event == NO_EVENT && stops) event = 2 * (number + i) + int(!inside);
      if (event == NO_EVENT) position = target;
    }
  }
  return event;
}

void main() {
  if (int(gl_WorkGroupID.y) >= state.inFlight) return;
  int place = (state.count + int(gl_WorkGroupID.y)) % TREE_SLOTS;
  w = slots[place].walker;
  if (w.ended != 0) return;

  int stretch = 4 * pass.groupsPerLane, first = lane * stretch;
  int leaps = 0, writer = 0;
  for (; leaps < pass.leaps && w.ended == 0; ++leaps) {
    int own = sumOfStretch(first, first + stretch), total;
    ivec2 position = w.position + unpackedMove(prefixSum(own, total) - own);
    int event = eventInStretch(first, first + stretch, position);
    if (event != NO_EVENT) atomicMin(firstEvent, event);
    synchronise();

    event = firstEvent;
    w.moves &= ~3u;
    if (event == NO_EVENT) {
      w.moves += uint(TREE_LANES * stretch);
      w.position += unpackedMove(total);
    } else if ((event & 1) != 0) {
      w.moves += uint(event >> 1) + 1u;
      placeAtRandom(pass.rules, w);
    } else {
      w.moves += uint(event >> 1);
      w.ended = 1;
      w.position = position;  // right in the lane that met the tree, which therefore writes
      writer = (event >> 1) / stretch;
    }
  }
  if (lane != writer) return;
  slots[place].walker = w;
  atomicMax(state.longestWalk, leaps * (2 * stretch + TREE_LANE_BITS + 1));
}

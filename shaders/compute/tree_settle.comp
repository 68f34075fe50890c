#version 430
// Once every walker has ended, one invocation commits the final ones, and starts the rest again.
#include "compute/tree_common.glsl"

layout(local_size_x = 1) in;

int cellAt(ivec2 p) { return imageLoad(cells, p).x; }

void main() {
  int first = state.count, end = first + state.inFlight;
  state.serialMoves += uint(state.longestWalk + state.inFlight + 1);
  state.longestWalk = 0;
  for (int i = first; i < end; ++i) {
    if (slots[i % TREE_SLOTS].walker.ended == 0) return;
  }
  if (first >= pass.limit) {  // the walkers rest until there is more to commit
    state.next = slots[first % TREE_SLOTS].walker;
    return;
  }
  for (int i = first; i < end; ++i) {
    TreeWalker before = slots[i % TREE_SLOTS].before;
    if (before.ended != 0 && cellAt(before.position) < 0) imageStore(cells, before.position, ivec4(0));
  }

  int count = first;
  bool isFinal = true;
  for (int i = first; i < end; ++i) {
    TreeSlot slot = slots[i % TREE_SLOTS];
    isFinal = isFinal && i < pass.limit;
    // In rising order, so a cell goes to the lowest walker that ends on it.
    if (cellAt(slot.walker.position) == 0)
      imageStore(cells, slot.walker.position, ivec4(isFinal ? birthOf(i) : TENTATIVE + i));
    if (isFinal) ++count;
    if (i == count) state.next = slot.walker;
    isFinal = isFinal && slot.before.ended != 0 && slot.before.position == slot.walker.position;
  }

  state.count = count;
  state.inFlight = max(pass.window, end - count);
  state.walks += state.inFlight;
  state.serialMoves += uint(2 * (end - first) + state.inFlight);
  ++state.rounds;
  for (int i = count; i < count + state.inFlight; ++i) {
    TreeWalker fresh = launchTreeWalker(pass.rules, i);
    TreeWalker ended = slots[i % TREE_SLOTS].walker;
    slots[i % TREE_SLOTS] = TreeSlot(fresh, i < end ? ended : fresh);
  }
}

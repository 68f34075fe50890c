#version 430
// One invocation per walker. Walks run to millions of moves, so each dispatch takes a bounded part of them.
#include "compute/tree_common.glsl"

layout(local_size_x = 16) in;

TreeWalker w;

void takeMove(int group) {
  ivec2 target = w.position + firstMove(group);
  int cell = imageLoad(cells, clamp(target, ivec2(0), pass.rules.size - 1)).x;
  bool inside = insideWorld(pass.rules, target);
  if (w.ended != 0) return;
  if (inside && (cell > 0 || cell < TENTATIVE + w.index)) {
    w.ended = 1;
    return;
  }
  ++w.moves;
  w.position = target;
  if (!inside) placeAtRandom(pass.rules, w);
}

void main() {
  if (invocationIndex() >= state.inFlight) return;
  int place = (state.count + invocationIndex()) % TREE_SLOTS;
  w = slots[place].walker;
  for (int i = 0; i < pass.budget && w.ended == 0; ++i) {
    int group = moveGroup(w.key, w.moves >> 2);
    takeMove(group);
    takeMove(group = laterMoves(group));
    takeMove(group = laterMoves(group));
    takeMove(laterMoves(group));
  }
  slots[place].walker = w;
}

#version 430
// One invocation per walker of the window. A walk that outlasts the budget goes on in the next round.
#include "compute/dla_common.glsl"
#pragma variants "GROUP_SIZE=1 GROUP_SIZE=32"

layout(local_size_x = GROUP_SIZE) in;

void main() {
  int index = state.count + invocationIndex();
  if (index >= windowEnd()) return;
  int place = index % SLOTS;
  DlaSlot slot = slots[place];
  Walker w =
      Walker(Point(slot.position), itemKey(rules.key, uint(index)), slot.moves, slot.level, slot.stride, state.front);
  bool relaunch = slot.index != index || slot.launchFront != state.front;
  if (relaunch || slot.firstStale != NOBODY) {
    if (slot.index != index) slot.result = ivec4(-1);
    slot.traced = relaunch ? 0 : slot.firstStale;
    w = relaunch ? launch(index, state.front)
                 : walkerAt(traces[place * TRACE_LENGTH + slot.traced], index, state.front);
    slot.status = WALKING;
    slot.disturbed = 0;
    atomicAdd(state.walks, 1);
  }
  if (slot.status != WALKING) return;

  ivec4 before = slot.result;
  int tracedBefore = slot.traced;
  for (int turn = state.rounds + 1; slot.status == WALKING && work < pass.budget; ++work, ++slot.traced) {
    Sighting committed = lookAtCommitted(w);
    Sighting seen = lookAtTentative(w, index, turn, committed);
    if (slot.traced < TRACE_LENGTH) {
      int mode = w.level + (seen != committed ? SAW_TENTATIVE : 0) + (w.stride << STRIDE_SHIFT);
      traces[place * TRACE_LENGTH + slot.traced] =
          TracedMove(ivec4(toIvec3(w.position), w.moves), ivec4(mode, seen.value, seen.distance, seen.touched));
    }
    if (move(w, seen)) {
      slot.status = RESTING;
      slot.result = particleAt(w.position, seen.touched);
    } else if (w.moves >= rules.patience) {
      slot.status = LOST;
    }
  }
  atomicMax(state.longestWalk, slot.traced - tracedBefore);
  if (slot.result != before) atomicMin(state.firstChanged, index);
  slots[place] = DlaSlot(ivec4(toIvec3(w.position), 0), slot.result, index, w.moves, w.level, w.stride, state.front,
                         slot.status, slot.traced, NOBODY, slot.disturbed);
}

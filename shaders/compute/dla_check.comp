#version 430
// One work group per walker takes its recorded sightings again, and finds the first walker that is not final.
#include "compute/dla_common.glsl"

layout(local_size_x = 32) in;

void checkWhole(int index, int place) {
  DlaSlot slot = slots[place];
  if (state.firstChanged < index) slots[place].disturbed = slot.disturbed = 1;
  // What was not recorded can be trusted only if nothing has changed at all.
  bool unsure = slot.traced > TRACE_LENGTH && slot.disturbed != 0;
  if (unsure) atomicMin(slots[place].firstStale, TRACE_LENGTH - 1);
  if (unsure || slot.status != RESTING) atomicMin(state.firstOpen, index);
  if (slot.status == RESTING && frontOf(Point(slot.result)) > state.front) atomicMin(state.firstOpen, index + 1);
}

void main() {
  int index = state.count + int(gl_WorkGroupID.y);
  if (index >= windowEnd()) return;
  int place = index % SLOTS;
  if (gl_LocalInvocationID.x == 0u) checkWhole(index, place);

  int recorded = min(slots[place].traced, TRACE_LENGTH);
  for (int i = int(gl_LocalInvocationID.x); i < recorded; i += int(gl_WorkGroupSize.x)) {
    TracedMove traced = traces[place * TRACE_LENGTH + i];
    Walker w = walkerAt(traced, index, state.front);
    Sighting then = Sighting(traced.saw.y, traced.saw.z, traced.saw.w);
    // Every particle is tentative for a round before it is committed, so adding the tentative ones to the old sighting
    // finds whatever is new. If that sighting included a tentative particle, which may have gone, it is taken afresh.
    Sighting base = then;
    if ((traced.saw.x & SAW_TENTATIVE) != 0) base = lookAtCommitted(w);
    if (lookAtTentative(w, index, state.rounds, base) != then) {
      atomicMin(slots[place].firstStale, i);
      atomicMin(state.firstOpen, index);
      break;
    }
  }
}

#version 430
// One work group per walker takes its recorded sightings again, and finds the first walker that is not final.
#include "compute/dla_common.glsl"

layout(local_size_x = 32) in;

const int MOST_WORK = 3000;

void checkWhole(int index, int place) {
  DlaSlot slot = slots[place];
  if (state.firstChanged < index) slots[place].disturbed = slot.disturbed = 1;
  // What was not recorded can be trusted only if nothing has changed at all.
  bool unsure = slot.traced > TRACE_LENGTH && slot.disturbed != 0;
  // A parent can move and still be touched at the same point.
  unsure = unsure ||
           (MAY_BE_SHAPED && slot.status == RESTING && particleAt(Point(slot.position), slot.result.w) != slot.result);
  if (unsure) atomicMin(slots[place].firstStale, min(slot.traced, TRACE_LENGTH) - 1);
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
    bool afresh = (traced.saw.x & SAW_TENTATIVE) != 0;
    // Where particles lie densely that can take too long, and the walker makes the move again instead.
    bool tired = afresh && work > MOST_WORK;
    if (afresh && !tired) base = lookAtCommitted(w);
    if (tired || lookAtTentative(w, index, state.rounds, base) != then) {
      atomicMin(slots[place].firstStale, i);
      atomicMin(state.firstOpen, index);
      break;
    }
  }
}

#version 430
// Gathers the state and the paths of the next few walkers, for one small copy to the host: x is the move, y the walker.
#include "compute/prelude.glsl"
#include "kernels/dla_rules.glsl"

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Window {
  DlaState state;
  DlaSlot slots[];
};
layout(std430, binding = 1) readonly buffer Traces {
  ivec4 traces[];
};  // two per move, of which the first is the place
layout(std430, binding = 2) writeonly buffer Report {
  DlaState reported;
  ivec4 places[];  // w is 1 as far as the path goes, and 0 beyond
};

void main() {
  int move = int(gl_GlobalInvocationID.x), walker = int(gl_GlobalInvocationID.y);
  if (move == 0 && walker == 0) reported = state;
  int index = state.count + walker, place = index % SLOTS;
  bool taken = slots[place].index == index && move < slots[place].traced;
  places[walker * TRACE_LENGTH + move] = taken ? ivec4(traces[2 * (place * TRACE_LENGTH + move)].xyz, 1) : ivec4(0);
}

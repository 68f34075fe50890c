#version 430
// One invocation per probe, which walks until it touches the cluster. One that outlasts the budget goes on next time.
#include "compute/prelude.glsl"
#include "kernels/dla_rules.glsl"
#include "kernels/drift.glsl"

layout(local_size_x = 64) in;
layout(std140, binding = 0) uniform Constants { DlaProbeRound pass; };
#include "compute/dla_cluster.glsl"
layout(std430, binding = 6) buffer Probes { DlaProbe probes[]; };
layout(std430, binding = 7) buffer Landings { int landings[]; };

void main() {
  int index = invocationIndex();
  if (index >= pass.count || (pass.launching == 0 && landings[index] != PROBE_WALKING)) return;
  Walker w = launch(pass.first + index, state.front);
  if (pass.launching == 0) {
    DlaProbe probe = probes[index];
    w = Walker(Point(probe.position), w.key, probe.position.w, probe.level, probe.stride, state.front);
  }
  int landing = PROBE_WALKING;
  for (; landing == PROBE_WALKING && work < pass.budget; ++work) {
    Sighting seen = lookAtCommitted(w);
    landing = move(w, seen) ? seen.touched : (w.moves >= rules.patience ? PROBE_LOST : PROBE_WALKING);
  }
  landings[index] = landing;
  probes[index] = DlaProbe(ivec4(toIvec3(w.position), w.moves), w.level, w.stride);
}

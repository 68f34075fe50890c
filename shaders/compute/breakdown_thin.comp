#version 430
// One invocation per candidate.
#include "compute/breakdown_common.glsl"

layout(local_size_x = 64) in;

void main() {
  int index = invocationIndex(), count = startsRound() ? candidateCount() : 0;
  if (index >= count) return;
  bool clear = true;
  for (int i = 0; i < count; ++i)
    clear = clear && !(sortKeys[i] < sortKeys[index] && overlap(Point(candidates[i] - candidates[index])));
  kept[index] = int(clear);
}

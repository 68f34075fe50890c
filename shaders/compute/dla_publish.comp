#version 430
// Files each resting place at every level that it would change, and empties the next round's table.
#include "compute/dla_common.glsl"

layout(local_size_x = 64) in;

void main() {
  for (int i = invocationIndex(); i < BUCKETS; i += SLOTS) buckets[((state.rounds + 1) & 1) * BUCKETS + i] = 0;

  int index = state.count + invocationIndex();
  if (index >= windowEnd()) return;
  int place = index % SLOTS;
  ivec4 result = slots[place].result;
  if (result.w < 0) return;
  tentative[place] = ivec4(result.xyz, index);
  tentativeParents[place] = result.w;
  for (int level = 0; level <= TOP_LEVEL; ++level) {
    Point cell = cellAt(level, Point(result));
    int address = addressOf(level, cell);
    if (level > 0 && address < cells.length() && cells[address] == OCCUPIED) break;
    int reach = level == 0 ? 1 : REACH;
    Point straddles = ((cell + reach) >> GROUP_BITS) - ((cell - reach) >> GROUP_BITS);
    for (int corner = 0; corner < CORNERS; ++corner) {
      Point side = cubePoint(corner, 2);
      if (any(greaterThan(side, straddles))) continue;
      int node = place * NODES_PER_SLOT + level * CORNERS + corner;
      nextInBucket[node] =
          atomicExchange(buckets[bucketOf(state.rounds, level, cell - reach + (side << GROUP_BITS))], node + 1);
    }
  }
}

// The distance to each electrode, at every scale. A particle is entered once and looked up by thousands of walkers, so
// this field does more work for an entry than DLA's index, and allows longer jumps. The includer includes points.glsl.
//
// Level L has cells of 2^L half diameters. A cell of level 0 names the particle that is nearest to its centre. A cell
// of a higher level holds the gap to the nearest occupied cell of the level below. Either is stored as a closeness,
// and is a maximum over the particles, so the field does not depend on their order.

CONSTANT int LEVELS = DIM == 2 ? 15 : 10;
CONSTANT int REACH = DIM == 2 ? 7 : 4;  // in cells; a particle changes none that is further away along an axis
CONSTANT int STAMP_SIDE = 2 * REACH + 1;
CONSTANT int STAMP_ROWS = DIM == 2 ? STAMP_SIDE : STAMP_SIDE * STAMP_SIDE;
CONSTANT int GAP_BITS = 6;  // distances are in 64ths of a cell
CONSTANT int ADJACENT = REACH << GAP_BITS, OCCUPIED = ADJACENT + 1;
CONSTANT int NAMING_REACH = ADJACENT + (1 << GAP_BITS) / 2;  // of level 0, from a cell's centre
CONSTANT int PARTICLE_BITS = 22;
CONSTANT int WORLD_EDGE = (DIM == 2 ? 32000 : 1500) * DIAMETER;  // the radius at which growth ends

STATELESS int cellShift(int level) { return Q12 - 1 + level; }
STATELESS int particleIn(int value) { return value & ((1 << PARTICLE_BITS) - 1); }

// What a particle at `p` gives to a cell.
KERNEL int stampValue(int level, Point cell, Point p, int particle) PURE {
  if (level == 0) {
    Point offset = p - ((2 * cell + 1) << (cellShift(0) - 1));
    int closeness = NAMING_REACH - (squareRoot(inner(offset, offset)) >> (cellShift(0) - GAP_BITS));
    return closeness > 0 ? (closeness << PARTICLE_BITS) | particle : 0;
  }
  Point apart = (p >> cellShift(level - 1)) - 2 * cell;  // in half cells; 0 and 1 are inside
  Point gap = max(max(apart - 2, -1 - apart), Point(0)) << (GAP_BITS - 1);
  return largestMagnitude(apart >> 1) == 0 ? OCCUPIED : max(ADJACENT - squareRoot(inner(gap, gap)), 0);
}

// ---- Storage. Cells live in tiles, which a hash table with linear probing finds by their keys. Tile 0 stays empty.

CONSTANT int TILE_BITS = DIM == 2 ? 4 : 3;
CONSTANT int TILE_CELLS = 1 << (DIM * TILE_BITS);

// Never 0. The position of its leading 1 gives the level. Keys repeat beyond the edge of the world, where a walker then
// sees particles that are not there, and merely jumps less far.
KERNEL int tileKey(int electrode, int level, Point cell) PURE {
  int bits = LEVELS - level;
  return flatten((cell >> TILE_BITS) & ((1 << bits) - 1), bits) | (1 << (DIM * bits)) | (electrode << 31);
}
STATELESS int firstSlot(int key, int slotBits) { return int((uint(key) * 0x9e3779b9u) >> (32 - slotBits)); }
STATELESS int offsetInTile(Point cell) { return flatten(cell & ((1 << TILE_BITS) - 1), TILE_BITS); }

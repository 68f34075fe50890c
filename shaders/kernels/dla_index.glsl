// The spatial index of a DLA cluster. The includer defines DIM and the vector type Point.
//
// Level 0 lists the particles in each cell of 4 diameters. Level L >= 1 has cells of 2^L diameters and holds each
// cell's closeness to the nearest occupied one. Closeness is a maximum over particles, so the index does not depend
// on the order of insertion, and a new particle can be tested against a walk that was made without it.

CONSTANT int TOP_LEVEL = DIM == 2 ? 14 : 10;
CONSTANT int REACH = 3;              // in cells; beyond it closeness is 0
CONSTANT int ADJACENT = 16 * REACH;  // the closeness of a cell that touches an occupied one
CONSTANT int OCCUPIED = ADJACENT + 1;

// Unsigned, so that it may wrap in vector lanes whose result is not used.
KERNEL int inner(Point a, Point b) PURE {
  return int(uint(a.x) * uint(b.x) + uint(a.y) * uint(b.y) + (DIM == 3 ? uint(a[DIM - 1]) * uint(b[DIM - 1]) : 0u));
}
KERNEL int smallest(Point a) PURE { return min(min(a.x, a.y), a[DIM - 1]); }
KERNEL int largestMagnitude(Point a) PURE { return max(max(abs(a.x), abs(a.y)), abs(a[DIM - 1])); }

KERNEL int cellShift(int level) PURE { return level == 0 ? 14 : 12 + level; }
KERNEL Point cellAt(int level, Point p) PURE { return p >> cellShift(level); }

// Point number `index` of a cube with `side` points a side.
KERNEL Point cubePoint(int index, int side) PURE {
  return Point(ivec3(index % side, index / side % side, index / (side * side)));
}
CONSTANT int CORNERS = 1 << DIM;
CONSTANT int STAMP_SIDE = 2 * REACH + 1;
CONSTANT int STAMP_CELLS = STAMP_SIDE * STAMP_SIDE * (DIM == 3 ? STAMP_SIDE : 1);

// Of a cell at `offset` from an occupied one: ADJACENT less the gap between the two, in 16ths of a cell.
KERNEL int closenessAt(Point offset) PURE {
  int distance = largestMagnitude(offset);
  if (distance == 0) return OCCUPIED;
  if (distance > REACH) return 0;
  Point gap = max(abs(offset) - 1, Point(0));
  return max(ADJACENT - squareRoot(256 * inner(gap, gap)), 0);
}

// A walker at level 0 sees the particles in the block of 2 x 2 (x 2) cells that starts at this one.
KERNEL Point blockAt(Point p) PURE { return cellAt(0, p - 2 * DIAMETER); }

// ---- Storage. Cells live in tiles, which a directory allocates on demand. Slot 0 is never allocated.

CONSTANT int TILE_BITS = DIM == 2 ? 5 : 4;
CONSTANT int TILE_CELLS = 1 << (DIM * TILE_BITS);
CONSTANT int FINEST_BITS = DIM == 2 ? 10 : 7;                               // level 1 has 2^this tiles a side
CONSTANT int WORLD_EDGE = 3 * (DIAMETER << (FINEST_BITS + TILE_BITS - 2));  // 3/4 of the way out leaves room for stamps
CONSTANT int SMALL_DIRECTORIES = 1024;  // the slots kept for levels of 4 tiles a side

// The slots of all directories with fewer than 2^bits tiles a side: a geometric sum, which is a pattern of bits.
KERNEL int slotsBelow(int bits) PURE {
  return SMALL_DIRECTORIES + ((DIM == 2 ? 0x55555555 : 0x09249249) & ((1 << (DIM * bits)) - 1));
}
KERNEL int directorySize() PURE { return slotsBelow(FINEST_BITS + 1) + (1 << (DIM * (FINEST_BITS - 1))); }

KERNEL int flatten(Point p, int bits) PURE { return p.x | (p.y << bits) | (DIM == 3 ? p[DIM - 1] << (2 * bits) : 0); }

KERNEL int directorySlot(int level, Point cell) PURE {
  int bits = max(FINEST_BITS + 13 - cellShift(level), 2);
  int first = level == 0 ? slotsBelow(FINEST_BITS + 1) : (bits == 2 ? level << (2 * DIM) : slotsBelow(bits));
  Point tile = (cell >> TILE_BITS) + (1 << (bits - 1));
  bool inside = ((tile.x | tile.y | tile[DIM - 1]) >> bits) == 0;
  return inside ? first + flatten(tile & ((1 << bits) - 1), bits) : 0;
}

KERNEL int offsetInTile(Point cell) PURE { return flatten(cell & ((1 << TILE_BITS) - 1), TILE_BITS); }

// The spatial index of a DLA cluster. The includer defines `rules`, and includes points.glsl.
//
// Level 0 lists the particles in each cell of 4 diameters. Level L >= 1 has cells of 2^L diameters and holds each
// cell's closeness to the nearest occupied one. Closeness is a maximum over particles, so the index does not depend
// on the order of insertion, and a new particle can be tested against a walk that was made without it.

CONSTANT int TOP_LEVEL = DIM == 2 ? 14 : 10;
CONSTANT int REACH = 3;     // in cells; beyond it closeness is 0
CONSTANT int GAP_BITS = 4;  // gaps between cells are in 16ths of a cell
CONSTANT int ONE_CELL = 1 << GAP_BITS;
CONSTANT int ADJACENT = ONE_CELL * REACH;  // the closeness of a cell that touches an occupied one
CONSTANT int OCCUPIED = ADJACENT + 1;

CONSTANT int LIST_CELL = 4 * DIAMETER;  // the width of a cell of level 0
KERNEL int cellShift(int level) PURE { return level == 0 ? Q12 + 2 : Q12 + level; }
KERNEL Point cellAt(int level, Point p) PURE { return p >> cellShift(level); }

CONSTANT int STAMP_SIDE = 2 * REACH + 1;
CONSTANT int STAMP_CELLS = STAMP_SIDE * STAMP_SIDE * (DIM == 3 ? STAMP_SIDE : 1);

// Of a cell at `offset` from an occupied one: ADJACENT less the gap between the two.
KERNEL int closenessAt(Point offset) PURE {
  int distance = largestMagnitude(offset);
  if (distance == 0) return OCCUPIED;
  if (distance > REACH) return 0;
  Point gap = max(abs(offset) - 1, Point(0));
  return max(ADJACENT - squareRoot(ONE_CELL * ONE_CELL * inner(gap, gap)), 0);
}

// A walker at level 0 sees the particles in the block of 2 x 2 (x 2) cells that starts at this one.
KERNEL Point blockAt(Point p) PURE { return cellAt(0, p - LIST_CELL / 2); }

// ---- Storage. Cells live in tiles, which a directory allocates on demand. Slot 0 is never allocated.

CONSTANT int TILE_BITS = DIM == 2 ? 5 : 4;
CONSTANT int TILE_CELLS = 1 << (DIM * TILE_BITS);

// Level 1 has 2^this tiles a side.
KERNEL int finestBits() PURE { return DIM == 2 ? 10 + 2 * rules.largeWorld : 7 + rules.largeWorld; }
// Growth ends 3/4 of the way to the end of the directories, which leaves room for walkers and stamps beyond it.
KERNEL int worldEdge() PURE { return 3 * (DIAMETER << (finestBits() + TILE_BITS - 2)); }

// On the GPU, the levels' directories lie end to end. First come the coarsest levels, which all have 2^FEWEST_BITS
// tiles a side and share SMALL_DIRECTORIES slots. Then come the others in rising size, and level 0 last.
CONSTANT int FEWEST_BITS = 2;
CONSTANT int SMALL_DIRECTORIES = 1024;

// The slots before the directory of 2^bits tiles a side. Their sum, 1 + 2^DIM + 4^DIM and so on, has every DIM-th bit
// set.
KERNEL int slotsBelow(int bits) PURE {
  const int EVERY_DIMTH_BIT = DIM == 2 ? 0x55555555 : 0x09249249;
  return SMALL_DIRECTORIES + (EVERY_DIMTH_BIT & ((1 << (DIM * bits)) - 1));
}
KERNEL int directorySize() PURE { return slotsBelow(finestBits() + 1) + (1 << (DIM * (finestBits() - 1))); }

KERNEL int directorySlot(int level, Point cell) PURE {
  int bits = max(finestBits() + cellShift(1) - cellShift(level), FEWEST_BITS);
  int first = level == 0 ? slotsBelow(finestBits() + 1)
                         : (bits == FEWEST_BITS ? level << (FEWEST_BITS * DIM) : slotsBelow(bits));
  Point tile = (cell >> TILE_BITS) + (1 << (bits - 1));
  bool inside = ((tile.x | tile.y | tile[DIM - 1]) >> bits) == 0;
  return inside ? first + flatten(tile & ((1 << bits) - 1), bits) : 0;
}

STATELESS int offsetInTile(Point cell) { return flatten(cell & ((1 << TILE_BITS) - 1), TILE_BITS); }

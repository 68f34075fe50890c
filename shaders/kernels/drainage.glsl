// How water finds its way over a grid. Every cell is linked to one lower neighbour, and every hollow to the next by its
// lowest pass, which makes a tree for each outlet. Ties go to the lowest rank, so the trees are unique.

// A way is a step to a neighbour, as (dx + 1) + 4 (dy + 1). A cell's links are a bit for each way.
const int NOWHERE = 5;            // from a pit
const int OUTLET = NOWHERE + 16;  // the water leaves the land here
const int LAST_WAY = 10;

KERNEL int wayOf(int dx, int dy) { return dx + 1 + 4 * (dy + 1); }
KERNEL ivec2 stepOf(int way) { return ivec2((way & 3) - 1, ((way >> 2) & 3) - 1); }
KERNEL int wayBack(int way) { return LAST_WAY - way; }

// The links that a cell's own way gives it. An outlet gets two that are never taken away, so it is never a leaf.
KERNEL int linksOfWay(int way) {
  const int OUTLET_LINKS = 3 << 12;
  return way == OUTLET ? OUTLET_LINKS : (way == NOWHERE ? 0 : 1 << way);
}

// A pass between two cells is counted from the one that it leaves to the east or south, and is as high as the higher.
// Its rank is 4 times that cell's index, plus its side.
const int SIDES = 4;
KERNEL int wayOfSide(int side) { return side == 0 ? wayOf(1, 0) : wayOf(side - 2, 1); }

// The four sides, and then their opposites.
const int NEIGHBOURS = 2 * SIDES;
KERNEL int wayOfNeighbour(int i) { return i < SIDES ? wayOfSide(i) : wayBack(wayOfSide(i - SIDES)); }

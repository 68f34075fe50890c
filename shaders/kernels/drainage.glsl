// D8 flow routing. Every cell is linked to one lower neighbour, and every hollow to the next by its
// lowest pass, which makes a tree for each outlet. Ties go to the lowest rank, so the trees are unique.

// A flow direction is a step to a neighbour, as (dx + 1) + 4 (dy + 1). A cell's links are a bit for each direction.
const int NOWHERE = 5;            // from a pit
const int OUTLET = NOWHERE + 16;  // the water leaves the land here
const int LAST_DIRECTION = 10;

KERNEL int flowDirectionOf(int dx, int dy) { return dx + 1 + 4 * (dy + 1); }
KERNEL ivec2 stepOf(int direction) { return ivec2((direction & 3) - 1, ((direction >> 2) & 3) - 1); }
KERNEL int oppositeDirection(int direction) { return LAST_DIRECTION - direction; }

// The links that a cell's own direction gives it. An outlet gets two that are never taken away, so it is never a leaf.
KERNEL int linksOfDirection(int direction) {
  const int OUTLET_LINKS = 3 << 12;
  return direction == OUTLET ? OUTLET_LINKS : (direction == NOWHERE ? 0 : 1 << direction);
}

// A pass between two cells is counted from the one that it leaves to the east or south, and is as high as the higher.
// Its rank is 4 times that cell's index, plus its side.
const int SIDES = 4;
KERNEL int directionOfSide(int side) { return side == 0 ? flowDirectionOf(1, 0) : flowDirectionOf(side - 2, 1); }

// The four sides, and then their opposites.
const int NEIGHBOURS = 2 * SIDES;
KERNEL int directionOfNeighbour(int i) {
  return i < SIDES ? directionOfSide(i) : oppositeDirection(directionOfSide(i - SIDES));
}

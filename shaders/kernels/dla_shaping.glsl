// What shapes a DLA cluster: mirrors, a container, and the rule for where a particle comes to rest.
// The includer defines `rules`, containerWord(index), and MAY_BE_SHAPED: where that is false, all this compiles away.

CONSTANT int SIN_30 = Q15_ONE / 2, COS_30 = 28378;

// ---- Mirrors. Only one wedge is grown. A point in it is nearer to a particle there than to any image of that
// particle, so a jump that is clear of the wedge's particles is clear of all.

// Reflects a point that is on the side of the mirror to which its normal (x, y) points.
KERNEL Point behindMirror(Point p, int x, int y) PURE {
  return p - along(Point(ivec3(x, y, 0)), 2 * max(scaleQ15(p.x, x) + scaleQ15(p.y, y), 0));
}

// The image of a point in the wedge, which has the x axis for an edge.
KERNEL Point folded(Point p) PURE {
  if (!MAY_BE_SHAPED || rules.mirror == 0) return p;
  if (rules.crystal == CRYSTAL_NONE) return Point(ivec3(abs(p.x), p.y, p[DIM - 1]));
  p = abs(p);
  if (rules.crystal == CRYSTAL_HEXAGONAL) return behindMirror(behindMirror(p, -COS_30, SIN_30), -SIN_30, COS_30);
  int most = largestMagnitude(p), least = smallest(p);
  return Point(ivec3(most, DIM == 2 ? least : p.x + p.y + p[DIM - 1] - most - least, least));
}

// ---- The container. Its words are the cells where walkers may be born, and then a byte for each cell.

KERNEL bool hasContainer() PURE { return MAY_BE_SHAPED && rules.source == SOURCE_INSIDE; }

// 0 outside, and otherwise how many cells lie between here and the outside, going along the axes.
KERNEL int depthInContainer(Point p) PURE {
  Point cell = (p - Point(rules.containerCorner)) >> rules.containerCorner.w;
  if (smallest(min(cell, Point(rules.containerCells) - 1 - cell)) < 0) return 0;
  int index = cell.x + rules.containerCells.x * (cell.y + (DIM == 3 ? rules.containerCells.y * cell[DIM - 1] : 0));
  return (containerWord(rules.containerCells.w + (index >> 2)) >> (8 * (index & 3))) & 255;
}

KERNEL Point birthplace(uint bits) PURE {
  int index = containerWord(int(bits % uint(rules.containerCells.w)));
  int row = index / rules.containerCells.x;
  Point cell = Point(ivec3(index % rules.containerCells.x, row % rules.containerCells.y, row / rules.containerCells.y));
  return Point(rules.containerCorner) + ((2 * cell + 1) << (rules.containerCorner.w - 1));
}

// Those of a container, or of a floor.
KERNEL bool withinWalls(Point p) PURE {
  if (hasContainer()) return depthInContainer(p) > 0;
  return rules.source != SOURCE_ABOVE || max(abs(p.x), DIM == 3 ? abs(p[DIM - 1]) : 0) <= rules.wall;
}

// ---- Coming to rest.

// The crystal's unit vector that is nearest to `offset`, which is at most four diameters long.
KERNEL Point preferredDirection(Point offset) PURE {
  Point size = abs(offset);
  ivec3 unit = size.x >= size.y ? ivec3(Q15_ONE, 0, 0) : ivec3(0, Q15_ONE, 0);
  if (rules.crystal == CRYSTAL_HEXAGONAL)
    unit = size.x * SIN_30 >= size.y * COS_30 ? ivec3(Q15_ONE, 0, 0) : ivec3(SIN_30, COS_30, 0);
  if (DIM == 3 && size[DIM - 1] * Q15_ONE > inner(size, Point(unit))) unit = ivec3(0, 0, Q15_ONE);
  return Point(unit) * ((offset >> 31) | 1);
}

KERNEL bool restsWhereItTouches() PURE {
  return !MAY_BE_SHAPED || (rules.crystal == CRYSTAL_NONE && rules.advance == Q15_ONE);
}

// A branch's course is the way to a particle from its ancestor this many generations back, or from its seed.
CONSTANT int COURSE_GENERATIONS = 16;

// Whether a child of the parent along `unit` would have kept a walker from touching at `offset`. No two children can
// take the same place if each goes only where this holds.
KERNEL bool wouldShield(Point unit, Point offset) PURE {
  const int MARGIN = Q15_ONE / 32;
  return (inner(offset, unit) >> Q12) > rules.advance / 2 + MARGIN;
}

// A crystal's branch keeps to the preferred direction nearest its course, and forks only where it is touched from the
// side. Turning each particle to the nearest direction alone would leave no trace on the cluster's shape.
KERNEL Point crystalDirection(Point offset, Point course) PURE {
  if (course == Point(0)) return preferredDirection(offset);
  Point ahead = preferredDirection(course >> 2);
  if (wouldShield(ahead, offset)) return ahead;
  Point aside = offset - along(ahead, inner(offset, ahead) >> Q15);
  Point fork = preferredDirection(aside + along(ahead, largestMagnitude(aside) / 4));
  return wouldShield(fork, offset) ? fork : preferredDirection(offset);
}

// A particle may sink into its parent, so that it takes many walkers to grow by one diameter and their chance averages
// out (Ball, Bowler, Sander and Somfai, 2002).
KERNEL Point restingPlace(Point contact, Point parent, Point ancestor) PURE {
  Point offset = contact - parent;
  Point unit =
      rules.crystal == CRYSTAL_NONE ? offset * (Q15_ONE / DIAMETER) : crystalDirection(offset, parent - ancestor);
  Point place = folded(parent + along(unit, scaleQ15(DIAMETER, rules.advance)));
  return withinWalls(place) ? place : contact;
}

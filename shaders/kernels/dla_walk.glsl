// The moves of a DLA walker: walk on spheres. A jump to a uniform point of any sphere that is clear of the cluster
// is exact Brownian motion, so the index only has to give a lower bound of the distance.
// The includer defines `rules`, direction(index), and what dla_index.glsl and dla_shaping.glsl need.

struct Walker {
  Point position;
  uvec2 key;
  int moves;
  int level;   // of the index that it reads next
  int stride;  // the shortest move, or UNBORN
  int front;   // the cluster's, at launch
};

CONSTANT int UNBORN = 0;  // in a container, it has yet to see whether its birthplace is open
CONSTANT int NO_CONTACT = 2 * DIAMETER;
CONSTANT int NO_NEIGHBOUR = 1 << 30;  // as a squared distance

KERNEL uint nextBits(INOUT(Walker) w) PURE { return draw(w.key, uint(w.moves++)); }
KERNEL Point directionOf(uint bits) PURE { return direction(int(bits) & (DIRECTIONS - 1)); }

// ---- Launch and return.

// The front is the radius or the height that walkers are launched from. Each particle asks for one a little beyond
// itself, and the cluster takes the largest. Fronts are rounded up to a few bits so that they seldom change, because
// a change restarts every walker in flight. Inward growth has no front; there it is 1 once the centre is reached.
// Nor has growth in a container.
KERNEL int frontOf(Point p) PURE {
  const int CLEARANCE = 3 * DIAMETER;
  const int MARGIN_SHIFT = 6;  // a 64th more covers the error of lengthOf
  const int KEPT_BITS = 5;
  if (hasContainer()) return 0;
  if (rules.source == SOURCE_CENTRE) return lengthOf(p) < CLEARANCE ? 1 : 0;
  int extent = rules.source == SOURCE_ABOVE ? max(p.y, 0) : lengthOf(p);
  extent += (extent >> MARGIN_SHIFT) + CLEARANCE;
  int shift = findMSB(extent) - (KEPT_BITS - 1);
  return ((extent >> shift) + 1) << shift;
}

KERNEL int stopAt(int front) PURE {
  if (rules.source == SOURCE_CENTRE) return front > 0 ? STOP_FULL : STOP_NONE;
  return front > worldEdge() ? STOP_EDGE : STOP_NONE;
}

// Moves to where Brownian motion from `inside` (launch radii in Q14) first meets the launch sphere.
KERNEL void landOnSphere(INOUT(Walker) w, Point inside) PURE {
  uint bits = nextBits(w);
  w.position = exitFromSphere(inside, w.front, directionOf(bits), bits);
}

KERNEL void enter(INOUT(Walker) w, Point inside) PURE {
  const int LEVELS_BELOW_FRONT = 3;  // it starts on cells about an eighth of the front wide
  w.level = clamp(findMSB(w.front | 1) - Q12 - LEVELS_BELOW_FRONT, 1, TOP_LEVEL);
  if (rules.source == SOURCE_AROUND) {
    landOnSphere(w, inside);
  } else if (rules.source == SOURCE_ABOVE) {
    uint bits = nextBits(w);
    w.position = along(Point(ivec3(lowHalf(bits) - Q15_ONE, 0, highHalf(bits) - Q15_ONE)), rules.wall);
    w.position.y = w.front;
  } else if (hasContainer()) {
    w.position = birthplace(nextBits(w));
    w.stride = UNBORN;
    w.moves += BIRTH_MOVES;
  }
}

KERNEL Walker launch(int index, int front) PURE {
  Walker w;
  w.position = Point(0);
  w.key = itemKey(rules.key, uint(index));
  w.moves = 0;
  w.stride = rules.minimumStep;
  w.front = front;
  enter(w, Point(0));
  w.position = folded(w.position);
  return w;
}

// Whether a walker is more than a sixteenth beyond the launch sphere. `shift` is sphereShift(front).
KERNEL bool beyondSphere(Point p, int front, int shift) PURE {
  int limit = (front + (front >> 4)) >> shift;
  return inner(p >> shift, p >> shift) > limit * limit;
}
KERNEL int sphereShift(int front) PURE { return shiftToFit(front, Q12); }

KERNEL int mirrored(int x) PURE {
  while (abs(x) > rules.wall) x = (x > 0 ? 2 : -2) * rules.wall - x;
  return x;
}

// Brings back a walker that has strayed. From a radius r outside the launch sphere of radius R, it lands on the sphere
// with the same odds as from the point at R^2 / r inside. In 3D it returns only with a chance of R / r; otherwise it
// has left for good, and a new one comes from infinity. Under drift, a new one always does.
KERNEL void bringBack(INOUT(Walker) w) PURE {
  int shift = sphereShift(w.front);
  if (rules.source == SOURCE_AROUND && beyondSphere(w.position, w.front, shift)) {
    Point p = w.position >> shift;
    int distance = squareRoot(inner(p, p));
    int ratio = ((w.front >> shift) << Q14) / distance;  // R / r
    bool returns = rules.drift == 0 && (DIM == 2 || int(nextBits(w) >> (32 - Q14)) < ratio);
    enter(w, returns ? (p * ((ratio << Q14) / distance)) >> Q14 : Point(0));
  } else if (rules.source == SOURCE_ABOVE) {
    w.position.x = mirrored(w.position.x);
    if (DIM == 3) w.position[DIM - 1] = mirrored(w.position[DIM - 1]);
    // From this high, every point of the launch plane is as likely as any other.
    const int FORGETS_ABOVE = 4;  // half widths of the floor
    if (w.position.y > w.front + FORGETS_ABOVE * rules.wall) enter(w, Point(0));
  }
}

// ---- Moves. A walker first takes a sighting of the cluster, and its move depends on nothing else.

struct Sighting {
  int value;     // at level 0 its clearance; at other levels its cell's closeness
  int distance;  // only if it must step: how far the step gets before its first contact
  int touched;   // likewise: the lowest index among the particles touched there
};

// How far a walker at level 0 sees in every direction: at least 2 diameters.
KERNEL int sightOf(Point p) PURE {
  Point inBlock = p - blockAt(p) * LIST_CELL;
  return smallest(min(inBlock, 2 * LIST_CELL - inBlock));
}

// The distance to the nearest centre, as far as the walker can see.
KERNEL int clearanceOf(Point p, int nearestSquared) PURE {
  int sight = sightOf(p);
  return squareRoot(min(nearestSquared, sight * sight));
}

// At level 0, where the gap is less than the stride, a walker steps and tests for contact. Elsewhere it jumps. This is
// one comparison rather than two, so that it vectorises.
KERNEL bool mustStep(int level, int value, int stride) PURE {
  return (level == 0 ? value - DIAMETER : stride) < stride;
}

// How far a walker can jump without touching anything. At level 0 that follows from its clearance. At other levels it
// is the way to the edge of its own cell, if that is empty, plus the gap from there to the nearest occupied cell.
KERNEL int jumpRadius(Point p, int level, int value) PURE {
  int shift = Q12 + level;
  Point inCell = p - ((p >> shift) << shift);
  int margin = value == OCCUPIED ? 0 : smallest(min(inCell, ((DIAMETER << level) - 1) - inCell));
  int gap = max(ADJACENT - value, 0) << (shift - GAP_BITS);
  return max((level == 0 ? value : gap + margin) - DIAMETER, 0);
}

// A walker that saw nothing goes up a level, where it can jump further. One that was within a cell of the cluster goes
// down a level, where it sees more exactly. Level 0 is slow to read, so it goes there only from a cell that touches an
// occupied one.
KERNEL int levelAfterJump(Point p, int level, int value) PURE {
  int whenNothingSeen = level == 0 ? sightOf(p) : 0;
  int closeEnough = level == 0 ? NO_NEIGHBOUR : (level == 1 ? ADJACENT : ADJACENT - ONE_CELL);
  return min(level + (value == whenNothingSeen ? 1 : 0) - (value >= closeEnough ? 1 : 0), TOP_LEVEL);
}

// A unit vector.
KERNEL Point driftAt(Point p) PURE {
  if (rules.driftMode == DRIFT_DIRECTION) return Point(rules.driftDirection);
  if (rules.driftMode == DRIFT_SWIRL) p = Point(DIM == 2 ? ivec3(-p.y, p.x, 0) : ivec3(p[DIM - 1], 0, -p.x));
  p = p >> shiftToFit(largestMagnitude(p), Q12 + 1);
  int overLength = squareRoot(inner(p, p)) + 2;  // so that the result is never longer than 1
  Point unit = (p * (Q28_ONE / overLength)) >> (2 * Q14 - Q15);
  return rules.driftMode == DRIFT_INWARD ? -unit : unit;
}

// A birthplace is open if level 1 shows nothing there, which is for about 6 diameters around. So growth goes on until
// no wider gap is left. A probe must land even then, so it asks for less room with each try.
KERNEL bool isOpen(IN(Walker) w, int value) PURE {
  return value <= (rules.probing != 0 ? min(w.moves / (4 * BIRTH_MOVES), ADJACENT - 1) : 0);
}

// The radius of a walker's next jump. In a container it may reach a little beyond the wall.
KERNEL int reachOf(IN(Walker) w, int value) PURE {
  const int BEYOND_WALL = 2 * DIAMETER;
  int radius = jumpRadius(w.position, w.level, value);
  if (!hasContainer()) return radius;
  return min(radius, ((2 * depthInContainer(w.position) / 3) << rules.containerCorner.w) + BEYOND_WALL);
}

// Drift takes a fraction of the radius that grows with the radius, up to a half. A jump out of a container is not made,
// and one in 65,536 there starts the walker afresh, so that none stays shut in.
KERNEL void jump(INOUT(Walker) w, int value) PURE {
  bool misborn = w.stride == UNBORN && !isOpen(w, value);
  Point from = w.position;
  int radius = reachOf(w, value);
  w.level = levelAfterJump(w.position, w.level, value);
  w.stride = rules.minimumStep;
  if (rules.drift != 0) {
    int bias = scaleQ15(radius, min(scaleQ15(radius, rules.drift), DIAMETER / 2) * (Q15_ONE / DIAMETER));
    w.position += along(driftAt(w.position), bias);
    radius -= bias;
  }
  uint bits = nextBits(w);
  w.position += along(directionOf(bits), radius);
  if (hasContainer()) {
    if (!withinWalls(w.position)) w.position = from;
    if (misborn || happens(bits, 1)) enter(w, Point(0));
  } else {
    bringBack(w);
    w.position = folded(w.position);
  }
}

// The direction of the walker's next step.
KERNEL Point heading(IN(Walker) w) PURE { return directionOf(draw(w.key, uint(w.moves))); }

// Whether a particle is so near that a step might touch it. Of the nearest, that is the same as mustStep.
KERNEL bool withinStep(int distanceSquared, int stride) PURE {
  return distanceSquared < (DIAMETER + stride) * (DIAMETER + stride);
}

// How far along `unit` the particle at `offset` lies, and the square of half the chord that this line cuts through its
// reach, which is negative if it passes by.
KERNEL int aheadOf(Point unit, Point offset) PURE { return (inner(offset, unit) + Q15_ONE / 2) >> Q15; }
KERNEL int halfChordSquaredOf(Point unit, Point offset) PURE {
  return DIAMETER * DIAMETER - inner(offset, offset) + aheadOf(unit, offset) * aheadOf(unit, offset);
}

// Whether a step along `unit` touches that particle. It needs no root, and as one comparison it vectorises.
KERNEL bool stepTouches(Point unit, int stride, Point offset) PURE {
  int ahead = aheadOf(unit, offset), beyondStep = clamp(ahead - stride, 0, 2 * DIAMETER);
  int inReach = int(withinStep(inner(offset, offset), stride));
  return ((ahead - 1) | (halfChordSquaredOf(unit, offset) - beyondStep * beyondStep) | (inReach - 1)) >= 0;
}

// How far the step gets before it does, or NO_CONTACT.
KERNEL int contactAlong(Point unit, int stride, Point offset) PURE {
  int distance = max(aheadOf(unit, offset) - squareRoot(max(halfChordSquaredOf(unit, offset), 0)), 0);
  return stepTouches(unit, stride, offset) ? distance : NO_CONTACT;
}

// Records in `seen` where a step along `unit` would touch the particle at `offset`, unless it touches another sooner.
KERNEL void meet(INOUT(Sighting) seen, Point unit, int stride, Point offset, int particle) PURE {
  if (!withinStep(inner(offset, offset), stride)) return;
  int distance = contactAlong(unit, stride, offset);
  if (distance == NO_CONTACT || distance > seen.distance || (distance == seen.distance && particle > seen.touched))
    return;
  seen.distance = distance;
  seen.touched = particle;
}

// True if the walker comes to rest. One that touches and does not stick rebounds by a whole diameter, so that
// stickiness does not depend on the stride.
KERNEL bool takeStep(INOUT(Walker) w, int contactDistance) PURE {
  uint bits = nextBits(w);
  bool touches = contactDistance != NO_CONTACT;
  Point next = w.position + along(directionOf(bits), touches ? contactDistance : w.stride);
  if (!withinWalls(next) || folded(next) != next) return false;
  bool refused = touches && !happens(bits, rules.stickiness);
  w.stride = refused ? DIAMETER : rules.minimumStep;
  if (!refused) w.position = next;
  return touches && !refused;
}

// True if the walker comes to rest, against seen.touched.
KERNEL bool move(INOUT(Walker) w, IN(Sighting) seen) PURE {
  if (mustStep(w.level, seen.value, w.stride)) return takeStep(w, seen.distance);
  jump(w, seen.value);
  return false;
}

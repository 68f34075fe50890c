// The moves of a DLA walker: walk on spheres. A jump to a uniform point of any sphere that is clear of the cluster
// is exact Brownian motion, so the index only has to give a lower bound of the distance.
// The includer defines `rules`, direction(index), and what dla_index.glsl needs.

struct Walker {
  Point position;
  uvec2 key;
  int moves;
  int level;   // of the index that it reads next
  int stride;  // the shortest move
  int front;   // the cluster's, at launch
};

CONSTANT int NO_CONTACT = 2 * DIAMETER;
CONSTANT int NO_NEIGHBOUR = 1 << 30;  // as a squared distance

KERNEL uint nextBits(INOUT(Walker) w) PURE { return draw(w.key, uint(w.moves++)); }
KERNEL Point directionOf(uint bits) PURE { return direction(int(bits) & (DIRECTIONS - 1)); }
KERNEL Point along(Point unit, int distance) PURE {
  return (distance >> 15) * unit + (((distance & 32767) * unit + 16384) >> 15);
}

// To within 2^-12.
KERNEL int lengthOf(Point p) PURE {
  int shift = max(findMSB(largestMagnitude(p) | 1) - 13, 0);
  return squareRoot(inner(p >> shift, p >> shift)) << shift;
}

// ---- Launch and return.

// A cluster's front is the largest of its particles': the launch radius or height, which so grows in rare steps.
// For growth towards the centre, it is 1 once a particle has arrived there.
KERNEL int frontOf(Point p) PURE {
  if (rules.source == SOURCE_CENTRE) return lengthOf(p) < 3 * DIAMETER ? 1 : 0;
  int extent = rules.source == SOURCE_ABOVE ? max(p.y, 0) : lengthOf(p);
  extent += (extent >> 6) + 3 * DIAMETER;
  int shift = findMSB(extent) - 4;
  return ((extent >> shift) + 1) << shift;
}

KERNEL int stopAt(int front) PURE {
  if (rules.source == SOURCE_CENTRE) return front > 0 ? STOP_FULL : STOP_NONE;
  return front > WORLD_EDGE ? STOP_EDGE : STOP_NONE;
}

// Moves to where Brownian motion from `inside` (in 2^-14 of the launch radius) first meets the launch sphere.
// By Malmheden's theorem that is an end of a random chord, each with odds in inverse proportion to its distance.
KERNEL void landOnSphere(INOUT(Walker) w, Point inside) PURE {
  uint bits = nextBits(w);
  Point unit = directionOf(bits);
  int ahead = inner(inside, unit) >> 15;
  int halfChord = squareRoot(ahead * ahead + (1 << 28) - inner(inside, inside));
  bool forward = ((int(bits >> 17) * halfChord) >> 14) < halfChord + ahead;
  w.position = along(2 * (inside + along(unit, (forward ? halfChord : -halfChord) - ahead)), w.front);
}

KERNEL void enter(INOUT(Walker) w, Point inside) PURE {
  w.level = clamp(findMSB(w.front | 1) - 15, 1, TOP_LEVEL);
  if (rules.source == SOURCE_AROUND) {
    landOnSphere(w, inside);
  } else if (rules.source == SOURCE_ABOVE) {
    uint bits = nextBits(w);
    w.position = along(Point(ivec3(int(bits & 65535u) - 32768, 0, int(bits >> 16) - 32768)), rules.wall);
    w.position.y = w.front;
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
  return w;
}

// Whether a walker has gone somewhere that bringBack must deal with.
KERNEL bool beyondSphere(Point p, int front, int shift) PURE {
  int limit = (front + (front >> 4)) >> shift;
  return inner(p >> shift, p >> shift) > limit * limit;
}
KERNEL int sphereShift(int front) PURE { return max(findMSB(front | 1) - 11, 0); }
KERNEL bool beyondWalls(Point p) PURE { return max(abs(p.x), DIM == 3 ? abs(p[DIM - 1]) : 0) > rules.wall; }

KERNEL int mirrored(int x) PURE {
  while (abs(x) > rules.wall) x = (x > 0 ? 2 : -2) * rules.wall - x;
  return x;
}

// A walker outside the launch sphere returns as one from its inverse point inside would land. In 3D it returns
// only with probability R / r; otherwise it has left, and another comes from infinity, as one does under drift.
KERNEL void bringBack(INOUT(Walker) w) PURE {
  int shift = sphereShift(w.front);
  if (rules.source == SOURCE_AROUND && beyondSphere(w.position, w.front, shift)) {
    Point p = w.position >> shift;
    int distance = squareRoot(inner(p, p));
    int ratio = ((w.front >> shift) << 14) / distance;
    bool returns = rules.drift == 0 && (DIM == 2 || int(nextBits(w) >> 18) < ratio);
    enter(w, returns ? (p * ((ratio << 14) / distance)) >> 14 : Point(0));
  } else if (rules.source == SOURCE_ABOVE) {
    w.position.x = mirrored(w.position.x);
    if (DIM == 3) w.position[DIM - 1] = mirrored(w.position[DIM - 1]);
    // From this high, every point of the launch plane is as likely as any other.
    if (w.position.y > w.front + 4 * rules.wall) enter(w, Point(0));
  }
}

// ---- Moves. A walker first takes a sighting of the cluster, and its move depends on nothing else.

struct Sighting {
  int value;     // above level 0 its cell's closeness; at level 0 its clearance
  int distance;  // if it must step: how far the step gets before its first contact,
  int touched;   // and the lowest index among the particles touched there
};

// How far a walker at level 0 sees in every direction: at least 2 diameters.
KERNEL int sightOf(Point p) PURE {
  Point inBlock = p - blockAt(p) * (4 * DIAMETER);
  return smallest(min(inBlock, 8 * DIAMETER - inBlock));
}

// The distance to the nearest centre, as far as the walker can see.
KERNEL int clearanceOf(Point p, int nearestSquared) PURE {
  int sight = sightOf(p);
  return squareRoot(min(nearestSquared, sight * sight));
}

// Where the gap is less than the stride, a walker steps and tests for contact. Elsewhere it jumps.
KERNEL bool mustStep(int level, int value, int stride) PURE {
  return (level == 0 ? value - DIAMETER : stride) < stride;
}

// The radius of a sphere that is clear of the cluster: across the walker's own cell, if that is empty, and the gap.
KERNEL int jumpRadius(Point p, int level, int value) PURE {
  int shift = 12 + level;
  Point inCell = p - ((p >> shift) << shift);
  int margin = value == OCCUPIED ? 0 : smallest(min(inCell, ((DIAMETER << level) - 1) - inCell));
  int gap = max(ADJACENT - value, 0) << (shift - 4);
  return max((level == 0 ? value : gap + margin) - DIAMETER, 0);
}

// Coarser where nothing is in sight; finer where the gap is a cell or less, but lists only when it is nothing.
KERNEL int levelAfterJump(Point p, int level, int value) PURE {
  int nothing = level == 0 ? sightOf(p) : 0;
  int close = level == 0 ? NO_NEIGHBOUR : (level == 1 ? ADJACENT : ADJACENT - 16);
  return min(level + (value == nothing ? 1 : 0) - (value >= close ? 1 : 0), TOP_LEVEL);
}

KERNEL Point driftAt(Point p) PURE {
  if (rules.driftMode == DRIFT_DIRECTION) return Point(rules.driftDirection);
  if (rules.driftMode == DRIFT_SWIRL) p = Point(DIM == 2 ? ivec3(-p.y, p.x, 0) : ivec3(p[DIM - 1], 0, -p.x));
  p = p >> max(findMSB(largestMagnitude(p) | 1) - 12, 0);
  Point unit = (p * ((1 << 28) / (squareRoot(inner(p, p)) + 2))) >> 13;
  return rules.driftMode == DRIFT_INWARD ? -unit : unit;
}

// Drift takes up to half of the radius.
KERNEL void jump(INOUT(Walker) w, int value) PURE {
  int radius = jumpRadius(w.position, w.level, value);
  w.level = levelAfterJump(w.position, w.level, value);
  w.stride = rules.minimumStep;
  if (rules.drift != 0) {
    int bias = scaleQ15(radius, min(scaleQ15(radius, rules.drift), DIAMETER / 2) * 8);
    w.position += along(driftAt(w.position), bias);
    radius -= bias;
  }
  w.position += along(directionOf(nextBits(w)), radius);
  bringBack(w);
}

// The direction of the walker's next step.
KERNEL Point heading(IN(Walker) w) PURE { return directionOf(draw(w.key, uint(w.moves))); }

// Lets a step along `unit` meet the particle at `offset`.
KERNEL void meet(INOUT(Sighting) seen, Point unit, int stride, Point offset, int particle) PURE {
  int distanceSquared = inner(offset, offset);
  if (distanceSquared >= (DIAMETER + stride) * (DIAMETER + stride)) return;
  int ahead = (inner(offset, unit) + 16384) >> 15;
  int halfChordSquared = DIAMETER * DIAMETER - distanceSquared + ahead * ahead;
  if (ahead <= 0 || halfChordSquared < 0) return;
  int distance = max(ahead - squareRoot(halfChordSquared), 0);
  if (distance > stride || distance > seen.distance || (distance == seen.distance && particle > seen.touched)) return;
  seen.distance = distance;
  seen.touched = particle;
}

// True if the walker comes to rest. One that touches and does not stick rebounds by a whole diameter, so that
// stickiness does not depend on the stride.
KERNEL bool takeStep(INOUT(Walker) w, int contactDistance) PURE {
  uint bits = nextBits(w);
  bool touches = contactDistance != NO_CONTACT;
  Point next = w.position + along(directionOf(bits), touches ? contactDistance : w.stride);
  if (rules.source == SOURCE_ABOVE && beyondWalls(next)) return false;
  bool refused = touches && int(bits >> 16) >= rules.stickiness;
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

// The walkers that sample the electric field, by walk on spheres. The rate at which Brownian walkers land on a particle
// is the flux of the field into it. With a target, each walker goes from one electrode to the other and back for ever,
// and passes through the one that it has just left. Its landings then follow the charge of the capacitor that the two
// form (Chung and Getoor, 1977).
//
// The includer defines `rules` and direction(index), and includes distance_field.glsl.

struct Walker {
  Point position;
  int level;      // of the field that it reads next
  int electrode;  // that it is looking for
};

CONSTANT int CONTACT = DIAMETER / 8;  // a walker has landed once its clearance is less

KERNEL Point directionOf(uint bits) PURE { return direction(int(bits) & (DIRECTIONS - 1)); }
KERNEL uvec2 walkerKeyOf(int round, int walker) PURE {
  return itemKey(itemKey(rules.walkerKey, uint(round)), uint(walker));
}

// ---- Jumps. A walker reads `value` in its cell, and at level 0 also its `offset` from the particle named there.

// How far a walker at level 0 is from touching. Near the border between two particles the other may be a little nearer.
KERNEL int clearanceOf(int value, Point offset) PURE {
  const int SIGHT = (NAMING_REACH - (DIM == 2 ? 46 : 56)) << (Q12 - 1 - GAP_BITS);  // less half a cell's diagonal
  Point near = min(abs(offset), Point(value == 0 ? 0 : SIGHT));
  return min(squareRoot(inner(near, near)) + (value == 0 ? SIGHT : 0), SIGHT) - DIAMETER;
}

KERNEL int jumpRadius(int level, int value, int clearance) PURE {
  int gap = max(ADJACENT - (level == 0 ? 0 : value), 0) << (cellShift(level) - GAP_BITS);
  return level == 0 ? clearance : max(gap - DIAMETER, 0);
}

KERNEL bool hasLanded(int level, int clearance) PURE { return (level == 0 ? clearance : CONTACT) < CONTACT; }

// A walker that saw nothing goes up a level, and one that the level below can serve better goes down.
KERNEL int levelAfterJump(int level, int value) PURE {
  const int NEAR = DIM == 2 ? ADJACENT - 160 : ADJACENT - 80;
  int down = (value > NEAR ? 1 : 0) + (value == OCCUPIED ? 1 : 0);
  return clamp(level + (value == 0 ? 1 : 0) - down, 0, LEVELS - 1);
}

KERNEL int betweenMirrors(int x, int low, int size) PURE {
  int period = max(2 * size, DIAMETER), apart = abs(x - low);
  int rest = apart - quotient(apart, period) * period;
  return size == 0 ? x : low + min(rest, period - rest);
}

// A sphere that is clear of the particles is clear of their mirror images, so a jump may pass through the walls.
KERNEL Point reflectedAtWalls(Point p) PURE {
  return Point(ivec3(betweenMirrors(p.x, rules.wallLow.x, rules.wallSize.x),
                     betweenMirrors(p.y, rules.wallLow.y, rules.wallSize.y),
                     betweenMirrors(p[DIM - 1], rules.wallLow.z, rules.wallSize.z)));
}
KERNEL bool hasWalls() PURE { return rules.wallSize.x != 0; }

// ---- Launch and return. `front` is the cluster's.

KERNEL int frontOf(Point p) PURE {
  int extent = rules.source == SOURCE_ABOVE ? max(p.y, 0) : lengthOf(p);
  return extent + (extent >> 10) + 2 * DIAMETER;
}

// A walker that is further than this from the origin along any axis is brought back. From two widths above a floor,
// every point of the launch plane is as likely as any other.
KERNEL int strayLimit(int electrode, int front) PURE {
  if (rules.source == SOURCE_INSIDE) return 0x7fffffff;
  if (rules.source == SOURCE_ABOVE) return front + 2 * rules.wallSize.x;
  return (electrode == TARGET ? rules.targetFront : front) / 2 * 3;
}

KERNEL int launchLevel(int front) PURE { return clamp(findMSB(front) - Q12 - 2, 0, LEVELS - 1); }

// `inside` is in radii of the launch sphere, in Q14.
KERNEL void enter(INOUT(Walker) w, Point inside, int front, uvec2 key, int move) PURE {
  uint bits = draw(key, uint(move + MOST_MOVES));
  int radius = w.electrode == TARGET ? rules.targetFront : front;
  w.level = launchLevel(radius);
  if (rules.source == SOURCE_AROUND) {
    w.position = exitFromSphere(inside, radius, directionOf(bits), bits);
  } else if (rules.source == SOURCE_CENTRE) {
    w.position = Point(0);
  } else {
    ivec3 fractions = ivec3(lowHalf(bits), lowHalf(draw(key, uint(move + 2 * MOST_MOVES))), highHalf(bits)) >> 1;
    for (int axis = 0; axis < DIM; ++axis)
      w.position[axis] = rules.wallLow[axis] + scaleQ15(rules.wallSize[axis], fractions[axis]);
    if (rules.source == SOURCE_ABOVE) w.position.y = front;
  }
}

KERNEL Walker launch(int front, uvec2 key) PURE {
  Walker w;
  w.position = Point(0);
  w.electrode = rules.targetFront != 0 ? TARGET : CLUSTER;
  enter(w, Point(0), front, key, 4 * MOST_MOVES);
  return w;
}

// From a radius r outside the launch sphere of radius R, a walker lands on the sphere with the same odds as from the
// point at R^2 / r inside. In 3D it returns only with a chance of R / r, and otherwise comes again from infinity.
KERNEL void bringBack(INOUT(Walker) w, int front, uvec2 key, int move) PURE {
  int shift = shiftToFit(largestMagnitude(w.position), Q14);
  Point p = w.position >> shift;
  int distance = squareRoot(inner(p, p));
  int radius = min((w.electrode == TARGET ? rules.targetFront : front) >> shift, distance);
  int ratio = quotient(radius << Q14, distance);
  bool returns = DIM == 2 || int(draw(key, uint(move + 2 * MOST_MOVES)) >> (32 - Q14)) < ratio;
  enter(w, returns ? (p * quotient(ratio << Q14, distance)) >> Q14 : Point(0), front, key, move);
}

KERNEL void leaveAfterLanding(INOUT(Walker) w, int front, uvec2 key, int move) PURE {
  if (rules.targetFront == 0) {
    enter(w, Point(0), front, key, move);
  } else {
    w.electrode = TARGET - w.electrode;
    w.level = launchLevel(rules.targetFront);
  }
}

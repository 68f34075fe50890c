// Points in the plane or in space, in integers. The includer defines DIM and the vector type Point.

// Unsigned, so that it may wrap in vector lanes whose result is not used.
KERNEL int inner(Point a, Point b) PURE {
  return int(uint(a.x) * uint(b.x) + uint(a.y) * uint(b.y) + (DIM == 3 ? uint(a[DIM - 1]) * uint(b[DIM - 1]) : 0u));
}
KERNEL int smallest(Point a) PURE { return min(min(a.x, a.y), a[DIM - 1]); }
KERNEL int largestMagnitude(Point a) PURE { return max(max(abs(a.x), abs(a.y)), abs(a[DIM - 1])); }

// Point number `index` of a cube with `side` points a side.
KERNEL Point cubePoint(int index, int side) PURE {
  return Point(ivec3(index % side, index / side % side, index / (side * side)));
}
CONSTANT int CORNERS = 1 << DIM;

STATELESS int flatten(Point p, int bits) { return p.x | (p.y << bits) | (DIM == 3 ? p[DIM - 1] << (2 * bits) : 0); }

// As scaleQ15, for each component.
KERNEL Point along(Point unit, int distance) PURE {
  return (distance >> Q15) * unit + (((distance & (Q15_ONE - 1)) * unit + Q15_ONE / 2) >> Q15);
}

// The shift that brings a size below 2^bits. Lengths are cut down so before they are squared, or they would overflow.
KERNEL int shiftToFit(int size, int bits) PURE { return max(findMSB(size | 1) - (bits - 1), 0); }

// To within a 4096th of itself.
KERNEL int lengthOf(Point p) PURE {
  int shift = shiftToFit(largestMagnitude(p), Q14);
  return squareRoot(inner(p >> shift, p >> shift)) << shift;
}

// Where Brownian motion from `inside` (radii in Q14) first meets a sphere about the origin. By Malmheden's theorem that
// is an end of a random chord, each with odds in inverse proportion to its distance. The chord lies along `unit`, and
// the high half of `bits` picks the end.
KERNEL Point exitFromSphere(Point inside, int radius, Point unit, uint bits) PURE {
  int ahead = inner(inside, unit) >> Q15;
  int halfChord = squareRoot(ahead * ahead + Q28_ONE - inner(inside, inside));
  int random = int(bits >> (32 - Q14 - 1));  // from 0 to 2 in Q14, so that this picks a point of the whole chord
  bool forward = ((random * halfChord) >> Q14) < halfChord + ahead;
  Point landing = inside + along(unit, (forward ? halfChord : -halfChord) - ahead);
  return along(landing * (Q15_ONE / Q14_ONE), radius);
}

// Interpolation of a sketch's lattice. The includer defines latticeAt(point).

// The four points around a place, and its fractions in Q15 between them.
struct Corners {
  ivec4 nw, ne, sw, se;
  ivec2 fraction;
};

KERNEL Corners cornersAround(ivec2 place) PURE {
  ivec2 p = (place >> PLACE_BITS) + LATTICE_APRON;
  Corners c;
  c.nw = latticeAt(p);
  c.ne = latticeAt(p + ivec2(1, 0));
  c.sw = latticeAt(p + ivec2(0, 1));
  c.se = latticeAt(p + ivec2(1, 1));
  c.fraction = (place & (PLACE_CELL - 1)) << (Q15 - PLACE_BITS);
  return c;
}

// Of numbers from 0 to below 2^16.
STATELESS int bilinear(int nw, int ne, int sw, int se, ivec2 fraction) {
  int north = nw + (((ne - nw) * fraction.x) >> Q15), south = sw + (((se - sw) * fraction.x) >> Q15);
  return north + (((south - north) * fraction.y) >> Q15);
}

// One of the bytes, in Q7 of itself.
STATELESS int byteBetween(IN(Corners) c, int at) {
  const int BYTE = 255, FINER = 7;
  return bilinear(((c.nw.z >> at) & BYTE) << FINER, ((c.ne.z >> at) & BYTE) << FINER, ((c.sw.z >> at) & BYTE) << FINER,
                  ((c.se.z >> at) & BYTE) << FINER, c.fraction);
}

// One of the depths, in the unit of the heights.
STATELESS int depthBetween(IN(Corners) c, int at) {
  const int HALF = Q15_ONE - 1;
  return bilinear((c.nw.w >> at) & HALF, (c.ne.w >> at) & HALF, (c.sw.w >> at) & HALF, (c.se.w >> at) & HALF,
                  c.fraction)
         << DEPTH_BITS;
}

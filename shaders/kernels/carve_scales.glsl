// The passes that begin and end one scale of carving: as in carve_rounds.glsl, which comes before this.

// Keeps flats from being exactly flat, where rivers would follow the grid.
KERNEL int jitter(ivec2 p) {
  const int SHIFT = 5;  // it is within 1/32 of `rough`
  return scaleQ15(rules.rough, lowHalf(draw(itemKey(rules.key, ~uint(p.y)), uint(p.x))) - Q15_ONE) >> SHIFT;
}

KERNEL void begin(ivec2 p) {
  DECLARE_PLANES(begin)
  int height = clampToLand(at(BASE, p) + at(CHANGE, p) + jitter(p), at(BASE, p));
  put(GROUND, p, height);
  put(START, p, height);
}

KERNEL int between(int a, int b, int part) { return a + scaleQ15(b - a, part); }

// Places in a coarser plane are in Q8 cells.
KERNEL int linearAt(int plane, ivec2 place) {
  ivec2 cell = place >> Q8, part = (place & (Q8_ONE - 1)) << (Q15 - Q8);
  return between(between(at(plane, cell), at(plane, cell + ivec2(1, 0)), part.x),
                 between(at(plane, cell + ivec2(0, 1)), at(plane, cell + ivec2(1, 1)), part.x), part.y);
}

// The Catmull-Rom spline from b to c. `part` is in Q8.
KERNEL int spline(int a, int b, int c, int d, int part) {
  const int TO_HALF_Q15 = 3 * Q8 + 1 - Q15;
  int rest = Q8_ONE - part;
  return between(b, c, part << (Q15 - Q8)) + scaleQ15(2 * b - a - c, (part * rest * rest) >> TO_HALF_Q15) +
         scaleQ15(2 * c - b - d, (part * part * rest) >> TO_HALF_Q15);
}

KERNEL int cubicRow(int plane, int x, int row, int least) {
  ivec2 cell = ivec2(x >> Q8, row);
  return spline(max(at(plane, cell - ivec2(1, 0)), least), max(at(plane, cell), least),
                max(at(plane, cell + ivec2(1, 0)), least), max(at(plane, cell + ivec2(2, 0)), least), x & (Q8_ONE - 1));
}

KERNEL int cubicAt(int plane, ivec2 place, int least) {
  int row = place.y >> Q8;
  return spline(cubicRow(plane, place.x, row - 1, least), cubicRow(plane, place.x, row, least),
                cubicRow(plane, place.x, row + 1, least), cubicRow(plane, place.x, row + 2, least),
                place.y & (Q8_ONE - 1));
}

// Where the cell p lies in a plane that has been halved so many times.
KERNEL ivec2 placeAbove(ivec2 p, int halvings) { return ((p * Q8_ONE + Q8_ONE / 2) >> halvings) - Q8_ONE / 2; }

KERNEL int knot(int x, int y, int shift) {
  uint bits = draw(itemKey(uvec2(rules.key.y, rules.key.x), uint(y == rules.knots.y ? 0 : y)),
                   uint(x == rules.knots.x ? 0 : x));
  return lowHalf(bits >> shift) - Q15_ONE;
}

// Value noise from -1 to 1 in Q15, which repeats with the map. `shift` picks one of two.
KERNEL int warpNoise(ivec2 p, int shift) {
  ivec2 place = p * rules.knotStep, cell = place >> Q16, part = (place & (Q16_ONE - 1)) >> 1;
  return between(between(knot(cell.x, cell.y, shift), knot(cell.x + 1, cell.y, shift), part.x),
                 between(knot(cell.x, cell.y + 1, shift), knot(cell.x + 1, cell.y + 1, shift), part.x), part.y);
}

// Carries the coarser scale's work down. Its valleys are bent by up to a cell, or they would keep its grid's
// directions. Sediment buries the input's finer detail, and holds its plains still.
KERNEL void refine(ivec2 p) {
  DECLARE_PLANES(refine)
  const int ANY = -4 * CARVED_RANGE;
  ivec2 place = placeAbove(p, 1);
  int sediment = linearAt(COARSE_SEDIMENT, place);
  int bend = Q15_ONE - (quotient(min(sediment, rules.rough) << Q4, rules.rough) << (Q15 - Q4));
  ivec2 bent = place + (ivec2(scaleQ15(warpNoise(p, 0), bend), scaleQ15(warpNoise(p, Q16), bend)) >> (Q15 - Q8));
  int base = cubicAt(COARSE_BASE, place, rules.sea);
  int detail = scaleQ15(landAt(BASE, p) - base, rules.detail);
  detail -= clamp(detail, -sediment, sediment);
  int height = clampToLand(base + cubicAt(COARSE_CHANGE, bent, ANY) + detail + jitter(p), at(BASE, p));
  put(GROUND, p, height);
  put(START, p, height);
  put(SEDIMENT, p, height > rules.sea ? sediment : 0);
}

KERNEL void measureValleys(ivec2 p) {
  DECLARE_PLANES(measureValleys)
  put(VALLEY_DEPTH, p, blurred(GROUND_BLURRED_EAST, p, ivec2(0, 1)) - at(GROUND, p));
  put(LOAD, p, 0);
}

// Where a stream runs gently between higher ground, it drops its load. A small one lays a cone, which is a fan. A large
// one lays a floor that rises a little to either side, which is a flood plain.
KERNEL void deposit(ivec2 p) {
  DECLARE_PLANES(deposit)
  const int REACH = 7, AHEAD = 4;                                 // in cells
  const int BROOK = 4, STREAM = 8, RIVER = 16, GREAT_RIVER = 32;  // roots of areas
  const int DEEPEST = 2;                                          // times `rough`
  const int FAN = -9830, PLAIN = 983, STEEP = 16384;              // of `rough`, in Q15
  if (at(AREA, p) <= BROOK * BROOK || at(VALLEY_DEPTH, p) <= 0 || at(FLOW_DIRECTIONS, p) == OUTLET) return;
  ivec2 ahead = p;
  for (int i = 0; i < AHEAD; ++i) ahead += stepOf(at(FLOW_DIRECTIONS, ahead));
  int height = at(GROUND, p), root = rootOfArea(at(AREA, p));
  int steep = max(scaleQ15(rules.rough, STEEP), 1) * AHEAD;
  int gentle = Q4_ONE - quotient(clamp(height - at(GROUND, ahead), 0, steep) << Q4, steep);
  int thickness = scaleQ15(min(at(VALLEY_DEPTH, p), DEEPEST * rules.rough), rules.fill);
  thickness = (scaleQ15(thickness, ramp(root, BROOK * Q4_ONE, STREAM * Q4_ONE)) * gentle) >> Q4;
  if (thickness <= 0) return;
  int rise = scaleQ15(rules.rough, between(FAN, PLAIN, ramp(root, RIVER * Q4_ONE, GREAT_RIVER * Q4_ONE)));
  for (int dy = 1 - REACH; dy < REACH; ++dy) {
    for (int dx = 1 - REACH; dx < REACH; ++dx) {
      ivec2 cell = p + ivec2(dx, dy);
      int distance = squareRoot((dx * dx + dy * dy) << Q8);
      int depth = min(height + thickness + ((rise * distance) >> Q4) - at(GROUND, cell),
                      scaleQ15(thickness, ramp(REACH * Q4_ONE - distance, 0, REACH * Q4_ONE / 2)));
      if (depth > 0) raise(LOAD, cell, depth);
    }
  }
}

// Adds the load, and smooths what it covers.
KERNEL void settle(ivec2 p) {
  DECLARE_PLANES(settle)
  const int COVER_SHIFT = 3;  // an eighth of `rough` covers the ground
  int cover = max(rules.rough >> COVER_SHIFT, 1), ground = at(GROUND, p), load = at(LOAD, p);
  int covered = quotient(min(load, cover) << Q8, cover) << (Q15 - Q8);
  int height = clampToLand(between(ground + load, softened(GROUND, p) + softened(LOAD, p), covered), ground);
  put(CHANGE, p, height - landAt(BASE, p));
  put(SEDIMENT, p, at(SEDIMENT, p) + max(height - ground, 0));
}

// The first pass of a sketch: the ground, from the lattice and the detail that diamond-square has added to it. The
// includer defines `rules`, latticeAt(point), detailAt(point) and strataAt(entry), and includes sketch_lattice.glsl.

// The Catmull-Rom weights of the first, third and fourth of four points, in Q15. The second has the rest.
STATELESS ivec3 cubicWeights(int t) {
  int square = (t * t) >> Q15, cube = (square * t) >> Q15;
  return ivec3(2 * square - t - cube, t + 4 * square - 3 * cube, cube - square) >> 1;
}

STATELESS int cubic(int a, int b, int c, int d, ivec3 weights) {
  return b + scaleQ15(a - b, weights.x) + scaleQ15(c - b, weights.y) + scaleQ15(d - b, weights.z);
}

KERNEL int heightOfGrid(bool ofDetail, int x, int y) PURE {
  return ofDetail ? detailAt(ivec2(x, y)) : latticeAt(ivec2(x, y)).x;
}

KERNEL int cubicInRow(bool ofDetail, int x, int y, ivec3 weights) PURE {
  return cubic(heightOfGrid(ofDetail, x - 1, y), heightOfGrid(ofDetail, x, y), heightOfGrid(ofDetail, x + 1, y),
               heightOfGrid(ofDetail, x + 2, y), weights);
}

// `place` is in Q12 of that grid's points.
KERNEL int bicubic(bool ofDetail, ivec2 place) PURE {
  ivec2 p = place >> PLACE_BITS, fraction = (place & (PLACE_CELL - 1)) << (Q15 - PLACE_BITS);
  if ((fraction.x | fraction.y) == 0) return heightOfGrid(ofDetail, p.x, p.y);
  ivec3 across = cubicWeights(fraction.x);
  return cubic(cubicInRow(ofDetail, p.x, p.y - 1, across), cubicInRow(ofDetail, p.x, p.y, across),
               cubicInRow(ofDetail, p.x, p.y + 1, across), cubicInRow(ofDetail, p.x, p.y + 2, across),
               cubicWeights(fraction.y));
}

// Turns even slopes into cliffs and benches. The table rises throughout, so whatever drained still does.
KERNEL int throughStrata(int height) PURE {
  const int ENTRY = 1 << STRATA_BITS;
  int within = clamp(height, 0, (STRATA_ENTRIES - 1) * ENTRY - 1), entry = within >> STRATA_BITS;
  int below = strataAt(entry);
  return below + scaleQ15(strataAt(entry + 1) - below, (within & (ENTRY - 1)) << (Q15 - STRATA_BITS));
}

KERNEL int bedrockAt(ivec2 place, IN(Corners) corners) PURE {
  int roughness = byteBetween(corners, ROUGHNESS_AT) * (Q15_ONE / FULL_ROUGHNESS >> 7);
  int height = bicubic(false, place + LATTICE_APRON * PLACE_CELL);
  int detail = scaleQ15(bicubic(true, detailPlace(rules, place)) - height, roughness);
  if (rules.strata == NO_STRATA) return height + detail;
  // Strata magnify detail on cliffs and erase it on benches, so only a part of it goes through them.
  int layered = throughStrata(height + (detail >> 2)) + (detail >> 2);
  if (rules.strata == ALL_STRATA) return layered;
  int weight = bilinear(corners.nw.y, corners.ne.y, corners.sw.y, corners.se.y, corners.fraction);
  return height + detail + scaleQ15(layered - height - detail, height > 0 ? weight : 0);
}

// Value noise from 0 to 1 in Q15, whose cells are 2^bits wide.
KERNEL int duneNoise(ivec2 place, int bits) PURE {
  int cell = 1 << bits;
  uvec2 p = uvec2(place >> bits) + uint(bits << Q16);
  uvec2 north = itemKey(rules.smallDuneKey, p.y), south = itemKey(rules.smallDuneKey, p.y + 1u);
  return bilinear(highHalf(draw(north, p.x)), highHalf(draw(north, p.x + 1u)), highHalf(draw(south, p.x)),
                  highHalf(draw(south, p.x + 1u)),
                  ivec2(smoothRamp(place.x & (cell - 1), cell), smoothRamp(place.y & (cell - 1), cell))) >>
         1;
}

// Small transverse dunes, from 0 to 1 in Q15: a sawtooth whose crests wind, and die out here and there.
KERNEL int smallDunesAt(ivec2 inWind) PURE {
  const int WAVE_BITS = 10, WAVE = 1 << WAVE_BITS, STOSS = 13 * WAVE / 16;
  ivec2 p = ivec2(scaleQ15(inWind.x, rules.smallDuneRate), scaleQ15(inWind.y, rules.smallDuneRate));
  ivec2 slanted = ivec2(p.x + (p.y >> 1), p.y - (p.x >> 2));
  int scallops = duneNoise(ivec2(slanted.x >> 1, slanted.y), WAVE_BITS);
  int phase = (p.x + (duneNoise(slanted, WAVE_BITS + 2) >> 4) + (scallops >> 5)) & (WAVE - 1);
  int tooth = phase < STOSS ? 2 * smoothRamp(phase, 2 * STOSS) : quotient((WAVE - phase) << Q15, WAVE - STOSS);
  return scaleQ15(tooth, Q15_ONE - scallops);
}

// `sand` is what meetCrest() has found.
KERNEL int depthOfSand(ivec2 sand, ivec2 inWind, IN(Corners) corners) PURE {
  int toe = rules.toe, above = clamp(sand.x + toe, 0, 2 * toe);
  int depth = max(sand.x, scaleQ15(above, quotient(above << (Q15 - 2), toe)));
  // Small dunes climb the windward sides and cross the floors, but slip faces have none.
  int clearance = max(sand.x, 0) - sand.y;
  depth += scaleQ15(scaleQ15(rules.smallDuneHeight, smallDunesAt(inWind)),
                    smoothRamp(clearance >> 4, (SMALL_DUNE_CLEARANCE * rules.smallDuneHeight) >> 4));
  return scaleQ15(depth, byteBetween(corners, DUNES_AT) * (Q15_ONE / ALL_DUNES >> 7));
}

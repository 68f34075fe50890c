// Diamond-square, one level at a time. Heights are integers; the plain field has deviation TERRAIN_UNIT.

const int TERRAIN_BITS = 20, TERRAIN_UNIT = 1 << TERRAIN_BITS;

const int PROFILE_NONE = 0;
const int PROFILE_RIDGED = 1;
const int PROFILE_VALLEYS = 2;
const int PROFILE_ISLANDS = 3;

// How one level is made from its parent, which has half the resolution.
SHARED_STRUCT TerrainLevel {
  uvec2 centreKey;
  uvec2 acrossKey;  // midpoints of edges that run east
  uvec2 downKey;    // midpoints of edges that run south
  uvec2 gullyKey;
  ivec2 period;        // of this level; 0 without wrapping
  ivec2 parentPeriod;  // half of it, rounded up
  int cubic;
  int centreAmplitude;  // what bell() is multiplied by, in Q8
  int edgeAmplitude;
  int slopeGain;  // amplitude added per unit of local relief, in Q8, so that flats stay smooth
  int sculpted;   // whether sculpt() follows; the rest is for it, with strengths in Q8
  int gully;
  int crest;
  int fill;
  int profile;
  int terracing;
};

// ---- Subdivision. A new point has 16 neighbours on a square, upright for centres and turned by 45 degrees for
// edge midpoints: 4 inner, 8 along the sides and 4 in the corners.

KERNEL int linearMean(int inner) { return (inner + 2) >> 2; }

// The weights (-1, 9, 9, -1) / 16 in both directions: 81, -9 and 1 in 256ths, in two stages to stay within 32 bits.
KERNEL int cubicMean(int inner, int sides, int corners) {
  return (9 * ((9 * inner - sides + 4) >> 3) + (corners >> 3) + 16) >> 5;
}

// a faces b, and c faces d, across the new point.
KERNEL int slopedAmplitude(int amplitude, int gain, int a, int b, int c, int d) {
  const int EARLY_SHIFT = 5;  // part of the gain's Q8 is taken off before the product, which would overflow
  const int LARGEST = 4 * TERRAIN_UNIT;
  return min(amplitude + ((((abs(a - b) + abs(c - d)) >> EARLY_SHIFT) * gain) >> (Q8 - EARLY_SHIFT)), LARGEST);
}

KERNEL int displacement(uint bits, int amplitude) { return (bell(bits) * amplitude + Q8_ONE / 2) >> Q8; }

// The neighbours' sums for backends that keep parent points P(x, y) and centres C(x, y) in separate grids, both
// counted from the cell at hand. Swapping x and y turns an edge that runs east into one that runs south.
#define CENTRE_SIDES(P) (P(0, -1) + P(1, -1) + P(-1, 0) + P(2, 0) + P(-1, 1) + P(2, 1) + P(0, 2) + P(1, 2))
#define CENTRE_CORNERS(P) (P(-1, -1) + P(2, -1) + P(-1, 2) + P(2, 2))
#define EDGE_SIDES(P, C) (P(0, -1) + P(1, -1) + P(0, 1) + P(1, 1) + C(-1, -1) + C(1, -1) + C(-1, 0) + C(1, 0))
#define EDGE_CORNERS(P, C) (P(-1, 0) + P(2, 0) + C(0, -2) + C(0, 1))

// Subdividing a parent of period q gives period 2q. A level whose own period is odd squeezes those into 2q - 1
// points: each lies at subdividedIndex, and squeezeFraction (in Q15) of the way to the next.
KERNEL int subdividedIndex(int index, int period) {
  return (period & 1) == 0 ? index : index + floorDivide(index, period);
}
KERNEL int squeezeFraction(int index, int period) {
  return (period & 1) == 0 ? 0 : (wrapIndex(index, period) << Q15) / period;
}

KERNEL int between(int a, int b, int fraction) { return a + scaleQ15(b - a, fraction); }

// The height at point p of a level with these periods, where S(x, y) is a subdivided point.
#define SQUEEZED(S, p, period) \
  between(SQUEEZED_ROW(S, p, period, 0), SQUEEZED_ROW(S, p, period, (period).y & 1), squeezeFraction((p).y, (period).y))
#define SQUEEZED_ROW(S, p, period, down)                                                                         \
  between(S(subdividedIndex((p).x, (period).x), subdividedIndex((p).y, (period).y) + (down)),                    \
          S(subdividedIndex((p).x, (period).x) + ((period).x & 1), subdividedIndex((p).y, (period).y) + (down)), \
          squeezeFraction((p).x, (period).x))

// ---- Sculpting, after each subdivision of every shape but `plain`.

// The length of (x, y), within 1.3%: the larger of two weighted sums, one for each half of an octant.
KERNEL int roughLength(int x, int y) {
  int large = max(abs(x), abs(y));
  int small = min(abs(x), abs(y));
  return max(large + ((5 * small) >> 5), ((27 * large) >> 5) + ((71 * (small >> 2)) >> 5));
}

const int WAVE_BITS = 10, WAVE_PERIOD = 1 << WAVE_BITS;

// Within about -1 to 1 in Q8: sharp crests and rounded troughs, with a mean of zero.
KERNEL int gullyWave(int phase) {
  const int MEAN = 213;  // of the parabola
  int fromTrough = abs((phase & (WAVE_PERIOD - 1)) - WAVE_PERIOD / 2);
  return (fromTrough * (fromTrough + WAVE_PERIOD / 2) >> WAVE_BITS) - MEAN;
}

// Gullies take their random numbers from the corners of cells of this many samples a side.
const int GULLY_CELL_BITS = 2, GULLY_CELL = 1 << GULLY_CELL_BITS;

// Blends values at the corners of such a cell.
KERNEL int blendCorners(int nw, int ne, int sw, int se, int x, int y) {
  const int WEIGHT_BITS = 5, WHOLE = 1 << WEIGHT_BITS;
  int east = x * x * (6 - x);  // smoothstep(x / 4), in 32nds
  int south = y * y * (6 - y);
  int upper = nw * WHOLE + (ne - nw) * east, lower = sw * WHOLE + (se - sw) * east;
  return (upper * WHOLE + (lower - upper) * south) >> (2 * WEIGHT_BITS);
}

// Profiles bend the plain field's heights into a landform. They work in Q10 of TERRAIN_UNIT, so that squares fit.
const int Q10 = 10, Q10_ONE = 1 << Q10;

// Folds the field at zero, so that its contour there becomes a crest with hollow flanks. `mood` varies its height.
KERNEL int ridgedProfile(int h, int mood) {
  const int FLANK = 1700;      // how far from zero the flanks reach
  const int LEAST_GAIN = 120;  // in Q8, to which the mood adds
  const int FLOOR = -420;
  const int TILT_SHIFT = 3;  // an eighth of the field remains, so that the floors differ
  int ridge = max(FLANK - abs(h), 0);
  return ((((ridge * ridge) >> Q10) * (LEAST_GAIN + mood)) >> Q8) + FLOOR + (h >> TILT_SHIFT);
}

// Half the square of the height above a foot, plus a quarter of the field: wide floors between steep walls.
KERNEL int valleysProfile(int h) {
  const int FOOT = -1100, HIGHEST_RISE = 3800, FLOOR = 100;
  int rise = clamp(h - FOOT, 0, HIGHEST_RISE);
  return ((rise * rise) >> (Q10 + 1)) + (h >> 2) + FLOOR;
}

// Half the field's slope at the shore. Inland it steepens, and out at sea it levels off into a shelf.
KERNEL int islandsProfile(int h) {
  const int SHORE = 330, STEEPEST_AT = 1500, SHELF = -300;
  int inland = h - SHORE;
  return inland > 0 ? (inland >> 1) + ((inland * min(inland, STEEPEST_AT)) >> Q10)
                    : max(inland >> 1, (inland >> 3) + SHELF);
}

// `mood` is smooth noise from 0 to 1 in Q8.
KERNEL int applyProfile(int profile, int height, int mood) {
  const int TO_Q10 = TERRAIN_BITS - Q10;
  int h = clamp(height >> TO_Q10, -4 * Q10_ONE, 4 * Q10_ONE);
  int ridged = ridgedProfile(h, mood), valleys = valleysProfile(h), islands = islandsProfile(h);
  // A sum rather than a choice, so that loops over this vectorise.
  return int(profile == PROFILE_NONE) * height +
         (1 << TO_Q10) * (int(profile == PROFILE_RIDGED) * ridged + int(profile == PROFILE_VALLEYS) * valleys +
                          int(profile == PROFILE_ISLANDS) * islands);
}

// Pulls a height towards the nearest of a series of benches, and not at all midway between two.
KERNEL int terrace(int height, int strength) {
  const int BENCH = TERRAIN_UNIT / 2;
  int offset = ((height + BENCH / 2) & (BENCH - 1)) - BENCH / 2;
  int nearness = (BENCH / 2 - abs(offset)) >> (TERRAIN_BITS - 2 - Q10);  // 1 on the bench, in Q10
  int pull = offset * nearness >> Q10;
  return height - ((pull * strength) >> Q8);
}

// The 3 x 3 samples around a point, by compass direction.
struct Around {
  int nw, n, ne, w, here, e, sw, s, se;
};
#define AROUND(H) H(-1, -1), H(0, -1), H(1, -1), H(-1, 0), H(0, 0), H(1, 0), H(-1, 1), H(0, 1), H(1, 1)

// Which gully cell an index in [0, period) lies in, and the cell after it.
KERNEL int gullyCell(int index) { return index >> GULLY_CELL_BITS; }
KERNEL int nextGullyCell(int index, int period) {
  int next = gullyCell(index) + 1;
  return next * max(int(period == 0), int(GULLY_CELL * next < period));
}

// The random numbers of a gully cell's corners. Each is a phase in the low bits, and a mood above them.
struct GullyCorners {
  int nw, ne, sw, se;
};

// `row` is the key of a row of gully cells.
KERNEL int gullyCorner(uvec2 row, int cell) { return int(draw(row, uint(cell)) >> (32 - WAVE_BITS - Q8)); }

// Around the wrapped position (x, y).
KERNEL GullyCorners gullyCorners(IN(TerrainLevel) level, int x, int y) {
  uvec2 north = itemKey(level.gullyKey, uint(gullyCell(y)));
  uvec2 south = itemKey(level.gullyKey, uint(nextGullyCell(y, level.period.y)));
  GullyCorners corners;
  corners.nw = gullyCorner(north, gullyCell(x));
  corners.ne = gullyCorner(north, nextGullyCell(x, level.period.x));
  corners.sw = gullyCorner(south, gullyCell(x));
  corners.se = gullyCorner(south, nextGullyCell(x, level.period.x));
  return corners;
}

// Sobel's gradient, in height per sample.
KERNEL int eastwardRise(IN(Around) a) { return ((a.ne - a.nw) + (a.se - a.sw) + 2 * (a.e - a.w)) >> 3; }
KERNEL int southwardRise(IN(Around) a) { return ((a.sw - a.nw) + (a.se - a.ne) + 2 * (a.s - a.n)) >> 3; }

// Each corner of the cell sends out a wave along the contour, about 4.5 samples long. This is its change of phase per
// sample along one axis, from the rise along the other.
KERNEL int phaseStep(int rise, int slope) {
  const int QUARTER_PHASE_STEP = 57;  // in quarters, so that the product fits
  int size = quotient(abs(rise) * QUARTER_PHASE_STEP, (slope >> 2) + 1);
  return rise < 0 ? -size : size;
}

// The four waves at (x, y) within the cell, blended.
KERNEL int gullyAt(IN(GullyCorners) c, int phaseX, int phaseY, int x, int y) {
  int phase = phaseX * x + phaseY * y;
  return blendCorners(gullyWave(c.nw + phase), gullyWave(c.ne + phase - GULLY_CELL * phaseX),
                      gullyWave(c.sw + phase - GULLY_CELL * phaseY),
                      gullyWave(c.se + phase - GULLY_CELL * (phaseX + phaseY)), x, y);
}

KERNEL int moodAt(IN(GullyCorners) c, int x, int y) {
  return blendCorners(c.nw >> WAVE_BITS, c.ne >> WAVE_BITS, c.sw >> WAVE_BITS, c.se >> WAVE_BITS, x, y);
}

KERNEL int sculptedHeight(IN(TerrainLevel) level, IN(Around) a, int slope, int gully, int mood) {
  // How far the point stands above a (1, 2, 1) blur of its surroundings.
  int bulge = (12 * a.here - 2 * (a.n + a.w + a.e + a.s) - a.nw - a.ne - a.sw - a.se) >> 4;
  int height = a.here + scaleQ15(slope, (gully * level.gully) >> (2 * Q8 - Q15)) +
               scaleQ15(bulge, bulge > 0 ? (Q15_ONE / Q8_ONE) * level.crest : (Q15_ONE / Q8_ONE) * -level.fill);
  height = terrace(applyProfile(level.profile, height, mood), level.terracing);
  const int HIGHEST = 8 * TERRAIN_UNIT - 1;  // which keeps the next level's sums within 32 bits
  return clamp(height, -HIGHEST, HIGHEST);
}

// Cuts gullies down the slope, sharpens crests and fills hollows. The next level's gullies run down the sides of
// these, which makes them branch. (x, y) is the wrapped position.
KERNEL int sculpt(IN(TerrainLevel) level, IN(Around) a, int x, int y) {
  GullyCorners corners = gullyCorners(level, x, y);
  int riseX = eastwardRise(a), riseY = southwardRise(a), slope = roughLength(riseX, riseY);
  int inX = x & (GULLY_CELL - 1), inY = y & (GULLY_CELL - 1);
  int gully = gullyAt(corners, -phaseStep(riseY, slope), phaseStep(riseX, slope), inX, inY);
  return sculptedHeight(level, a, slope, gully, moodAt(corners, inX, inY));
}

// Diamond-square, one level at a time. Heights are integers; the plain field has deviation TERRAIN_UNIT.

const int TERRAIN_UNIT = 1 << 20;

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
  int centreAmplitude;  // displacement per 256 of bell()
  int edgeAmplitude;
  int slopeGain;  // amplitude added per 256 of local relief, so that flats stay smooth
  int sculpted;   // whether sculpt() follows; the rest is for it, in 256ths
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
  return min(amplitude + ((((abs(a - b) + abs(c - d)) >> 5) * gain) >> 3), 1 << 22);
}

KERNEL int displacement(uint bits, int amplitude) { return (bell(bits) * amplitude + 128) >> 8; }

// The neighbours' sums for backends that keep parent points P(x, y) and centres C(x, y) in separate grids, both
// counted from the cell at hand. Swapping x and y turns an edge that runs east into one that runs south.
#define CENTRE_SIDES(P) (P(0, -1) + P(1, -1) + P(-1, 0) + P(2, 0) + P(-1, 1) + P(2, 1) + P(0, 2) + P(1, 2))
#define CENTRE_CORNERS(P) (P(-1, -1) + P(2, -1) + P(-1, 2) + P(2, 2))
#define EDGE_SIDES(P, C) (P(0, -1) + P(1, -1) + P(0, 1) + P(1, 1) + C(-1, -1) + C(1, -1) + C(-1, 0) + C(1, 0))
#define EDGE_CORNERS(P, C) (P(-1, 0) + P(2, 0) + C(0, -2) + C(0, 1))

// Subdividing a parent of period q gives period 2q. A level whose own period is odd squeezes those into 2q - 1
// points: each lies at subdividedIndex, and squeezeShare (in 32768ths) of the way to the next.
KERNEL int subdividedIndex(int index, int period) {
  return (period & 1) == 0 ? index : index + floorDivide(index, period);
}
KERNEL int squeezeShare(int index, int period) {
  return (period & 1) == 0 ? 0 : (wrapIndex(index, period) << 15) / period;
}

KERNEL int between(int a, int b, int share) { return a + scaleQ15(b - a, share); }

// The height at point p of a level with these periods, where S(x, y) is a subdivided point.
#define SQUEEZED(S, p, period) \
  between(SQUEEZED_ROW(S, p, period, 0), SQUEEZED_ROW(S, p, period, (period).y & 1), squeezeShare((p).y, (period).y))
#define SQUEEZED_ROW(S, p, period, down)                                                                         \
  between(S(subdividedIndex((p).x, (period).x), subdividedIndex((p).y, (period).y) + (down)),                    \
          S(subdividedIndex((p).x, (period).x) + ((period).x & 1), subdividedIndex((p).y, (period).y) + (down)), \
          squeezeShare((p).x, (period).x))

// ---- Sculpting, after each subdivision of every shape but `plain`.

// The length of (x, y), within 1.3%.
KERNEL int roughLength(int x, int y) {
  int large = max(abs(x), abs(y));
  int small = min(abs(x), abs(y));
  return max(large + ((5 * small) >> 5), ((27 * large) >> 5) + ((71 * (small >> 2)) >> 5));
}

// A wave of period 1024 within +-256: sharp crests and rounded troughs, with a mean of zero.
KERNEL int gullyWave(int phase) {
  int fromTrough = abs((phase & 1023) - 512);
  return (fromTrough * (fromTrough + 512) >> 10) - 213;
}

// Blends values at the corners of a cell of 4 x 4 samples.
KERNEL int blendCorners(int nw, int ne, int sw, int se, int x, int y) {
  int east = x * x * (6 - x);  // smoothstep, in 32nds
  int south = y * y * (6 - y);
  return ((nw * (32 - east) + ne * east) * (32 - south) + (sw * (32 - east) + se * east) * south) >> 10;
}

// `height` and the result are in units of TERRAIN_UNIT; `mood` is smooth noise from 0 to 255.
KERNEL int applyProfile(int profile, int height, int mood) {
  int h = clamp(height >> 10, -4096, 4096);  // 1024 is one unit
  int ridge = max(1700 - abs(h), 0);
  int ridged = ((((ridge * ridge) >> 10) * (120 + mood)) >> 8) - 420 + (h >> 3);
  int rise = clamp(h + 1100, 0, 3800);
  int valleys = ((rise * rise) >> 11) + (h >> 2) + 100;
  int shore = h - 330;
  int islands = shore > 0 ? (shore >> 1) + ((shore * min(shore, 1500)) >> 10) : max(shore >> 1, (shore >> 3) - 300);
  // A sum rather than a choice, so that loops over this vectorise.
  return int(profile == PROFILE_NONE) * height +
         1024 * (int(profile == PROFILE_RIDGED) * ridged + int(profile == PROFILE_VALLEYS) * valleys +
                 int(profile == PROFILE_ISLANDS) * islands);
}

// Pulls a height towards the nearest of a series of benches, half a unit apart.
KERNEL int terrace(int height, int strength) {
  int offset = ((height + TERRAIN_UNIT / 4) & (TERRAIN_UNIT / 2 - 1)) - TERRAIN_UNIT / 4;
  int pull = offset * ((TERRAIN_UNIT / 4 - abs(offset)) >> 8) >> 10;
  return height - ((pull * strength) >> 8);
}

// The 3 x 3 samples around a point, by compass direction.
struct Around {
  int nw, n, ne, w, here, e, sw, s, se;
};
#define AROUND(H) H(-1, -1), H(0, -1), H(1, -1), H(-1, 0), H(0, 0), H(1, 0), H(-1, 1), H(0, 1), H(1, 1)

// Which cell of 4 samples an index in [0, period) lies in, and the cell after it.
KERNEL int gullyCell(int index) { return index >> 2; }
KERNEL int nextGullyCell(int index, int period) {
  int next = (index >> 2) + 1;
  return next * max(int(period == 0), int(4 * next < period));
}

// Cuts gullies down the slope, sharpens crests and fills hollows. The next level's gullies run down the sides of
// these, which makes them branch. (x, y) is the wrapped position, and `north` and `south` are the keys of the rows
// of gully cells above and below it.
KERNEL int sculpt(IN(TerrainLevel) level, IN(Around) a, int x, int y, uvec2 north, uvec2 south) {
  int slopeX = (a.ne + 2 * a.e + a.se - a.nw - 2 * a.w - a.sw) >> 3;
  int slopeY = (a.sw + 2 * a.s + a.se - a.nw - 2 * a.n - a.ne) >> 3;
  int slope = roughLength(slopeX, slopeY);

  // Each corner of the cell sends out a wave along the contour, about 4.5 samples long.
  int divisor = (slope >> 2) + 1;
  int phaseX = -quotient(abs(slopeY) * 57, divisor) * ((slopeY >> 31) | 1);
  int phaseY = quotient(abs(slopeX) * 57, divisor) * ((slopeX >> 31) | 1);
  int phase = phaseX * (x & 3) + phaseY * (y & 3);
  uint west = uint(gullyCell(x));
  uint east = uint(nextGullyCell(x, level.period.x));
  int nw = int(draw(north, west) >> 14);
  int ne = int(draw(north, east) >> 14);
  int sw = int(draw(south, west) >> 14);
  int se = int(draw(south, east) >> 14);
  int wave = blendCorners(gullyWave(nw + phase), gullyWave(ne + phase - 4 * phaseX), gullyWave(sw + phase - 4 * phaseY),
                          gullyWave(se + phase - 4 * (phaseX + phaseY)), x & 3, y & 3);
  int mood = blendCorners(nw >> 10, ne >> 10, sw >> 10, se >> 10, x & 3, y & 3);

  int bulge = (12 * a.here - 2 * (a.n + a.w + a.e + a.s) - a.nw - a.ne - a.sw - a.se) >> 4;
  int height = a.here + scaleQ15(slope, (wave * level.gully) >> 1) +
               scaleQ15(bulge, 128 * (bulge > 0 ? level.crest : -level.fill));
  height = terrace(applyProfile(level.profile, height, mood), level.terracing);
  return clamp(height, 1 - 8 * TERRAIN_UNIT, 8 * TERRAIN_UNIT - 1);
}

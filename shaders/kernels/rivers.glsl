// Cuts the rivers and lakes of the continents into a level of diamond-square. Each point meets the reaches near it, in
// their order, and one that is out of range leaves it as it was. So tiles agree, however their reaches are sorted.
#include "kernels/flow.glsl"

// Lengths are in Q11 of the cells that rivers were routed on, at every level. Slopes are heights per such cell.
const int REACH_BITS = 11, REACH_CELL = 1 << REACH_BITS;
// Reaches are listed for squares of this many points a side.
const int BIN_BITS = 3, BIN_SIDE = 1 << BIN_BITS;

const int DRY_VALLEY = 0, RIVER = 1;
const int LAKE = 2;  // a river through a lake, which is all the low ground within LAKE_RADIUS of such reaches
const int LAKE_RADIUS = 5 * REACH_CELL / 4;

// A short, straight piece of a stream.
SHARED_STRUCT Reach {
  ivec2 from;       // from the first point of the window
  ivec2 direction;  // a unit vector in Q14
  int span;
  int range;    // beyond which it changes nothing
  int surface;  // at its start
  int fall;
  int slope;
  int halfWidth;
  int plain;  // how far level ground reaches beyond the water
  int wall;   // the slope of the valley's sides
  int kind;
  int area;  // that it drains, in samples
  int silt;  // the depth of its plain
  int bank;  // the slope of its banks
};

// How far from a plain, a bank or a shore the ground is changed, where points are `stride` apart. Every level reaches
// as many of its own points, so the coarse ones shape the valley and the fine ones its floor.
KERNEL int influenceOf(int stride) { return min(3 * stride, 2 * REACH_CELL); }

// From 0 at `low` to Q15_ONE at `high`, which are less than 2^15 apart.
KERNEL int easedRamp(int value, int low, int high) {
  int fraction = quotient((clamp(value, low, high) - low) << Q15, high - low);
  return (((fraction * fraction) >> Q15) * (3 * Q15_ONE / 2 - fraction)) >> Q14;
}

KERNEL int riseOver(int slope, int distance) { return scaleQ15(slope, distance << 2) << (Q15 - 2 - REACH_BITS); }

// Where a place lies beside a reach.
struct Bearing {
  int distance;  // the reach's range, if it is no nearer
  int surface;   // of the stream, at its nearest point
  bool abreast;  // whether that point lies between its ends
};

KERNEL Bearing bearingOf(IN(Reach) reach, ivec2 place) {
  Bearing bearing;
  bearing.distance = reach.range;
  bearing.surface = reach.surface;
  bearing.abreast = false;
  ivec2 offset = place - reach.from;
  if (max(abs(offset.x), abs(offset.y)) >= reach.span + reach.range) return bearing;
  int along = (offset.x * reach.direction.x + offset.y * reach.direction.y) >> Q14;
  int across = (offset.x * reach.direction.y - offset.y * reach.direction.x) >> Q14;
  int nearest = clamp(along, 0, reach.span);
  int square = (along - nearest) * (along - nearest) + across * across;
  if (square >= reach.range * reach.range) return bearing;
  bearing.distance = squareRoot(square);
  bearing.abreast = along == nearest;
  bearing.surface -= scaleQ15(reach.fall, quotient(nearest << Q15, reach.span));
  return bearing;
}

// The highest that the ground may be. It tilts as much as the stream falls, or each reach would undercut the one
// before.
KERNEL int valleyAt(IN(Reach) reach, IN(Bearing) bearing) {
  int beyond = bearing.distance - reach.halfWidth;
  return bearing.surface + riseOver(reach.bank, clamp(beyond, 0, reach.halfWidth)) +
         riseOver(reach.slope, bearing.distance) + riseOver(reach.wall, max(beyond - reach.plain, 0));
}

// What a point has learnt from the reaches so far.
struct Surroundings {
  int cut;
  int area;
  int silt;
  int river;   // the index of the nearest reach that holds water, or -1
  int beyond;  // how far the point is from that water's edge; negative in it
  int surface;
  int lowest;  // of the waters that it lies in. Where two meet, that one counts, or the other would dam it
  int pool;    // the distance to the nearest reach through a lake
  int lake;    // and its level
};

KERNEL Surroundings nothingAround() {
  Surroundings around;
  around.cut = around.area = around.silt = around.surface = around.lake = 0;
  around.river = -1;
  around.beyond = around.pool = around.lowest = Q28_ONE;
  return around;
}

KERNEL void meet(INOUT(Surroundings) around, IN(Reach) reach, int index, ivec2 place, int height, int stride) {
  Bearing bearing = bearingOf(reach, place);
  int distance = bearing.distance;
  if (distance == reach.range) return;
  if (reach.kind == LAKE) {
    around.lake = distance < around.pool ? reach.surface : around.lake;
    around.pool = min(distance, around.pool);
  }

  int beyond = distance - reach.halfWidth;
  int fraction = Q15_ONE - easedRamp(beyond - reach.plain, 0, influenceOf(stride));
  if (reach.kind != LAKE) around.cut = max(around.cut, scaleQ15(height - valleyAt(reach, bearing), fraction));
  around.silt = max(around.silt, scaleQ15(reach.silt, Q15_ONE - easedRamp(beyond, 0, reach.plain + stride)));
  if (distance < max(reach.halfWidth, 3 * stride / 4)) around.area = max(around.area, reach.area);
  if (beyond < 0 && bearing.abreast) around.lowest = min(around.lowest, bearing.surface);
  if (reach.kind != DRY_VALLEY && beyond < min(around.beyond, influenceOf(stride))) {
    around.river = index;
    around.beyond = beyond;
    around.surface = bearing.surface;
  }
}

// A finished point.
struct Shore {
  int ground;
  int surface;      // of the water on it, or beside it
  int wetFraction;  // of the square around it, in Q8
  bool wet;
  bool nearWater;
  ivec2 current;  // a unit vector in Q14; 0 in a lake
  int slope;      // of a river
  int solid;      // how much of a point's width that water would fill, in Q8
};

// `river` is the reach that `around` names, if it names one.
KERNEL Shore shoreOf(IN(Surroundings) around, IN(Reach) river, int height, int stride) {
  const int HIGHEST = (1 << 23) - 1;
  Shore shore;
  shore.ground = max(height - around.cut, -HIGHEST);
  shore.surface = shore.wetFraction = shore.slope = 0;
  shore.solid = Q8_ONE;
  shore.current = ivec2(0);
  shore.wet = false;
  shore.nearWater = around.river >= 0 || around.pool < Q28_ONE;
  if (!shore.nearWater) return shore;

  // Where the land does not hold a lake in, a rim rises to do so.
  const int RIM = REACH_CELL, RIM_SLOPE = 1 << 15;
  int rim = around.lake + riseOver(RIM_SLOPE, min(around.pool, LAKE_RADIUS) - RIM);
  int nearRim = min(easedRamp(around.pool, RIM / 2, RIM),
                    Q15_ONE - easedRamp(around.pool, LAKE_RADIUS, LAKE_RADIUS + influenceOf(stride)));
  shore.ground += scaleQ15(max(rim - shore.ground, 0), nearRim);
  bool inLake = around.pool < LAKE_RADIUS && shore.ground < around.lake;

  if (around.river >= 0) {
    shore.surface = min(around.surface, around.lowest);
    bool submerged = inLake && shore.surface <= around.lake;
    // The ground crosses the water's edge at one slope, so that the edge can be found between the points.
    int banked = shore.surface + riseOver(river.bank, min(around.beyond, river.halfWidth));
    if (around.beyond < 0) {
      shore.ground = min(min(banked, shore.surface - 1), submerged || shore.surface <= 0 ? shore.ground : HIGHEST);
    } else if (!submerged && shore.surface > 0) {
      int nearBank = Q15_ONE - easedRamp(around.beyond, influenceOf(stride) / 2, influenceOf(stride));
      shore.ground += scaleQ15(max(banked - shore.ground, 0), nearBank);
    }
    inLake = submerged || (inLake && around.beyond >= 0 && shore.ground < around.lake);
    shore.solid = min(quotient(river.halfWidth << Q8, 7 * stride / 8), Q8_ONE);
    if (shore.surface > 0) {
      int inside = clamp(stride - around.beyond, 0, 2 * stride) - max(stride - around.beyond - 2 * river.halfWidth, 0);
      shore.wetFraction = quotient(max(inside, 0) << (Q8 - 1), stride);
      shore.wet = around.beyond < 0;
      shore.current = river.direction;
      shore.slope = river.slope;
    }
  }
  if (inLake || (around.pool < Q28_ONE && shore.wetFraction == 0)) {
    shore.surface = around.lake;
    shore.wet = inLake;
    shore.wetFraction = inLake ? Q8_ONE : 0;
    shore.current = ivec2(0);
    shore.slope = 0;
    shore.solid = Q8_ONE;
  }
  shore.ground = clamp(shore.ground, -HIGHEST, HIGHEST);
  return shore;
}

KERNEL float depthOf(IN(Shore) shore) { return shore.wet ? float(shore.surface - shore.ground) : 0.0f; }
KERNEL vec2 currentOf(IN(Shore) shore) { return vec2(shore.current) * (shore.wet ? 1.0f / float(Q14_ONE) : 0.0f); }

// A texel for draw/water_map.glsl. `spacingsPerHeight` is a unit of height per the samples' spacing, and
// `samplesPerCell` is for the cells that rivers were routed on.
KERNEL vec4 waterTexelOf(IN(Shore) shore, int samplesPerCell, float spacingsPerHeight) {
  const int LEAST_BANK = 16;  // keeps the depth from being 0, which means that no water is near
  const int LARGEST = 1 << 20;
  if (!shore.nearWater) return vec4(0.0f);
  // A river that is narrower than the points is draped over them, or the ground's triangles would bury it.
  int depth = shore.surface - shore.ground;
  depth = shore.wet ? max(depth, LEAST_BANK)
                    : min(scaleQ15(max(depth, -LARGEST), shore.solid * shore.solid / 2), -LEAST_BANK);
  float coverage = float(shore.wetFraction) / float(Q8_ONE);
  float steepness = float(shore.slope) * spacingsPerHeight / float(samplesPerCell);
  vec2 current = vec2(shore.current) * (coverage * (steepness < 1.0f ? 1.0f + steepness : 2.0f) / float(Q14_ONE));
  return vec4(float(depth) * spacingsPerHeight, current.x, current.y, coverage);
}

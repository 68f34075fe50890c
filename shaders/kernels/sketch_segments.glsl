// The rivers and dunes of a sketch, as line segments that each sample measures its distance to. A segment that is out
// of range changes nothing, so the result does not depend on how they are binned. Lengths are in the unit that
// SketchRules::segmentShift sets, and slopes are heights per Q15_ONE of that unit.

const int LONGEST_RANGE = Q14_ONE;  // of a segment, and of its span

SHARED_STRUCT Segment {
  ivec2 from;
  ivec2 direction;  // a unit vector in Q14
  int span;
  int range;   // beyond which it changes nothing
  int height;  // at its start
  int rise;    // from there to its end
};

// A place as its distance along a segment and to its left. Far places are moved nearer, but stay out of range.
KERNEL ivec2 besideSegment(IN(Segment) line, ivec2 place) {
  const int FAR = 3 * LONGEST_RANGE;
  int x = clamp(place.x - line.from.x, -FAR, FAR), y = clamp(place.y - line.from.y, -FAR, FAR);
  return ivec2((x * line.direction.x + y * line.direction.y) >> Q14,
               (x * line.direction.y - y * line.direction.x) >> Q14);
}

// From a place beside a segment to the point `along` it, or the range if that is less.
KERNEL int distanceWithin(IN(Segment) line, ivec2 beside, int along) {
  int x = min(abs(beside.x - along), line.range), y = min(abs(beside.y), line.range);
  return min(squareRoot(x * x + y * y), line.range);
}

KERNEL int heightAlong(IN(Segment) line, int along) {
  return line.height + scaleQ15(line.rise, quotient(along << Q15, line.span));
}

// Smoothstep in Q15, from 0 at a value of 0 to 1 at `end`, which is below 2^15.
KERNEL int smoothRamp(int value, int end) {
  int fraction = quotient(clamp(value, 0, end) << Q15, end);
  return (((fraction * fraction) >> Q15) * (3 * Q15_ONE / 2 - fraction)) >> Q14;
}

// ---- Rivers

const int DRY_BED = 0, FLOWING = 1, STILL = 2;

SHARED_STRUCT RiverSegment {
  Segment line;  // its heights are the water's
  int halfWidth;
  int bankWidth;  // how far beyond the water the ground is changed
  int bankSlope;
  int depth;  // in the middle
  int kind;
  int area;         // that it drains, as logFlow() takes it
  int wetFraction;  // in Q15: how much of its width is water, if it has been widened to suit coarse samples
  int unused;
};

// What a sample has learnt from the segments so far.
struct Riverside {
  int cut;  // how far the ground must be lowered
  int area;
  int nearest;  // the index of the segment whose water is nearest, or -1
  int beyond;   // how far the sample is from that water's edge; negative in it
  int surface;
  bool inRiver;
  int lowest;  // of the rivers that it lies in. Where two meet that one counts, or the other would dam it
};

KERNEL Riverside noRiver() {
  Riverside near;
  near.cut = near.area = near.surface = 0;
  near.nearest = -1;
  near.inRiver = false;
  near.beyond = near.lowest = Q28_ONE;
  return near;
}

KERNEL void meetRiver(INOUT(Riverside) near, IN(RiverSegment) river, int index, ivec2 place, int ground) {
  ivec2 beside = besideSegment(river.line, place);
  int along = clamp(beside.x, 0, river.line.span);
  int distance = distanceWithin(river.line, beside, along);
  if (distance == river.line.range) return;
  int surface = heightAlong(river.line, along), beyond = distance - river.halfWidth;
  int bank = surface + scaleQ15(river.bankSlope, max(beyond, 0));
  near.cut = max(near.cut, scaleQ15(ground - bank, Q15_ONE - smoothRamp(beyond, river.bankWidth)));
  if (beyond < 0) near.area = max(near.area, river.area);
  if (river.kind == DRY_BED) return;
  // Where an oxbow and a river overlap, the river counts.
  bool inRiver = beyond < 0 && river.kind == FLOWING;
  // The cap before a segment's start would lower the river upstream in steps.
  if (inRiver && beside.x >= 0) near.lowest = min(near.lowest, surface);
  if (inRiver == near.inRiver ? beyond >= near.beyond : near.inRiver) return;
  near.inRiver = inRiver;
  near.nearest = index;
  near.beyond = beyond;
  near.surface = surface;
}

// ---- Dunes. A dune is the union of the cones under its crest, whose sides stand at the angle of repose. Upwind the
// cones are stretched, which gives the gentle windward slope. Places count along the wind and across it.

SHARED_STRUCT Crest {
  Segment lee;
  Segment windward;  // the same, with places along the wind multiplied by SketchRules::windwardRatio
  int leeLean;       // the tangent, in Q15, by which the highest cone over a place lies up the crest from it
  int windwardLean;
  ivec2 unused;
};

// The height of the cones under a segment, and how far downwind the place is from the apex of the highest.
KERNEL ivec2 conesUnder(IN(Segment) line, int lean, int repose, ivec2 place) {
  ivec2 beside = besideSegment(line, place);
  int along = clamp(beside.x + ((min(abs(beside.y), line.range) * lean) >> Q15), 0, line.span);
  int distance = distanceWithin(line, beside, along);
  return ivec2(distance == line.range ? -Q28_ONE : heightAlong(line, along) - scaleQ15(repose, distance),
               place.x - line.from.x - ((along * line.direction.x) >> Q14));
}

// The height of the sand, and of the highest cone that is not stretched. They are equal on a slip face.
KERNEL void meetCrest(INOUT(ivec2) sand, IN(Crest) crest, IN(SketchRules) rules, ivec2 place) {
  ivec2 squeezed = ivec2(scaleQ15(place.x, rules.windwardRatio), place.y);
  ivec2 windward = conesUnder(crest.windward, crest.windwardLean, rules.repose, squeezed);
  int lee = conesUnder(crest.lee, crest.leeLean, rules.repose, place).x;
  sand.x = max(sand.x, windward.y < 0 ? windward.x : lee);
  sand.y = max(sand.y, lee);
}

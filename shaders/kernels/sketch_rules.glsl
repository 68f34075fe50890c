// The constants of a sketch's two passes, and the layout of its lattice.

const int PLACE_BITS = 12, PLACE_CELL = 1 << PLACE_BITS;  // places count Q12 of a cell of the lattice
const int LATTICE_APRON = 16;                             // cells around the map
const int STRATA_BITS = 10, STRATA_ENTRIES = 4096;        // the table has an entry for every 2^10 of height

// A point of the lattice holds its height, the level of any lake, and two words of smaller numbers. The first has four
// bytes, and the second two halves, which count 2^DEPTH_BITS of height.
const int ROUGHNESS_AT = 0, FLOW_AT = 8, LAKE_AT = 16, DUNES_AT = 24;
const int SEDIMENT_AT = 0, ICE_AT = 16, DEPTH_BITS = 4;
const int ALL_DUNES = 64;        // which gives dunes their whole height
const int FULL_ROUGHNESS = 128;  // which takes diamond-square's detail as it is

// With STRATA_BY_WEIGHT there are no lakes, and in place of a lake's level a point holds the weight of the strata in
// Q15.
const int NO_STRATA = 0, ALL_STRATA = 1, STRATA_BY_WEIGHT = 2;

// Small dunes fade out where a slip face is less than this many of their heights below the surface.
const int SMALL_DUNE_CLEARANCE = 4;

SHARED_STRUCT SketchRules {
  uvec2 smallDuneKey;
  ivec2 wind;        // the direction that it blows in, in Q15
  ivec2 stride;      // from one sample's place to the next: the whole part, and the rest in Q15
  ivec2 origin;      // in the unit of the segments: where the map lies among the small dunes
  int levels;        // of diamond-square
  int segmentShift;  // from a place to the unit of the segments
  int strata;
  int repose;         // the slope of a slip face; 0 without dunes
  int windwardRatio;  // the slope of a windward side per that, in Q15
  int toe;            // the height over which a dune's foot is rounded
  int smallDuneHeight;
  int smallDuneRate;  // Q10 of their wavelength per unit of the segments, in Q15
  int lakeRim;        // the fall of the rim that holds a lake in, over a cell
};

KERNEL ivec2 placeOfSample(IN(SketchRules) rules, ivec2 p) {
  return p * rules.stride.x + ((p * rules.stride.y + Q15_ONE / 2) >> Q15);
}

// The bin of sample p of a window. `grid` holds the shift from samples to bins, and the bins in a row.
KERNEL int binOf(ivec2 grid, ivec2 p) { return (p.y >> grid.x) * grid.y + (p.x >> grid.x); }

// A place in Q12 of the finest level of diamond-square, which counts from the corner of the apron.
KERNEL ivec2 detailPlace(IN(SketchRules) rules, ivec2 place) {
  return (place + LATTICE_APRON * PLACE_CELL) << rules.levels;
}

// In the unit of the segments, along the wind and across it.
KERNEL ivec2 placeInWind(IN(SketchRules) rules, ivec2 place) {
  ivec2 p = (place >> rules.segmentShift) + rules.origin;
  return ivec2(scaleQ15(p.x, rules.wind.x) + scaleQ15(p.y, rules.wind.y),
               scaleQ15(p.y, rules.wind.x) - scaleQ15(p.x, rules.wind.y));
}

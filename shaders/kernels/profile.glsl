// Midpoint displacement. Offsets from the line between the ends are 64-bit fixed point.

SHARED_STRUCT ProfileLevel {
  uvec2 key;
  int depth;  // there are 2^depth intervals to divide
  int last;   // the index of the last point
  int mean;   // mu and sigma times the level's amplitude, scaled by 2^shift to fill 30 bits
  int deviation;
  int shift;
};

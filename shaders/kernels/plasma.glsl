// Rectangle subdivision. Values are integers from 0 to PLASMA_ONE.

const int PLASMA_BITS = 24, PLASMA_ONE = 1 << PLASMA_BITS;
const int PLASMA_DEPTHS = 32;  // more than any picture has

SHARED_STRUCT PlasmaRules {
  uvec2 key;
  ivec2 size;
  int roughness;  // the full width of the displacement per pixel of floor(w/2) + floor(h/2)
  int levels;     // deeper rectangles are not displaced
};

// The corners of a rectangle are an ivec4: north-west, north-east, south-west, south-east.

KERNEL int plasmaValue(uint bits) { return int(bits >> (32 - PLASMA_BITS)); }

KERNEL ivec4 outerCorners(uvec2 key) {
  uvec2 corners = itemKey(key, 0xffffffffu);  // an item that no row has
  return ivec4(plasmaValue(draw(corners, 0u)), plasmaValue(draw(corners, 1u)), plasmaValue(draw(corners, 2u)),
               plasmaValue(draw(corners, 3u)));
}

// The key of all rectangles at one depth whose top row is y.
KERNEL uvec2 plasmaRowKey(uvec2 key, int depth, int y) { return itemKey(key, uint(y * PLASMA_DEPTHS + depth)); }

KERNEL int meanOfTwo(int a, int b) { return (a + b) >> 1; }
KERNEL int meanOfCorners(ivec4 c) { return (c.x + c.y + c.z + c.w + 2) >> 2; }

// Of the rectangle of width w and height h whose left column is x.
KERNEL int plasmaCentre(ivec4 c, uvec2 rowKey, int x, int w, int h, int roughness) {
  int fraction = (int(draw(rowKey, uint(x))) >> (32 - Q15)) | 1;  // from -1/2 to 1/2 in Q15; odd, so that its mean is 0
  return clamp(meanOfCorners(c) + scaleQ15(roughness * ((w >> 1) + (h >> 1)), fraction), 0, PLASMA_ONE);
}

KERNEL ivec4 quarter(ivec4 c, int centre, bool east, bool south) {
  int northEdge = meanOfTwo(c.x, c.y), southEdge = meanOfTwo(c.z, c.w);
  int westEdge = meanOfTwo(c.x, c.z), eastEdge = meanOfTwo(c.y, c.w);
  if (south) return east ? ivec4(centre, eastEdge, southEdge, c.w) : ivec4(westEdge, centre, c.z, southEdge);
  return east ? ivec4(northEdge, c.y, centre, eastEdge) : ivec4(c.x, northEdge, westEdge, centre);
}

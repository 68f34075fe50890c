// The clipmap holds the depth of sediment in a byte, up to 32 m. Deeper sediment looks no different.
const int SEDIMENT_STEP = 32;  // in the unit of a planet's samples, so an eighth of a metre

KERNEL int sedimentByteOf(int depth) { return min((depth + SEDIMENT_STEP / 2) / SEDIMENT_STEP, 255); }
KERNEL float sedimentDepthOf(float texel) { return texel * float(255 * SEDIMENT_STEP); }

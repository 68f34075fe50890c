// The G-buffer's distances, and what kind of thing each pixel sees. Its uniform comes from GBuffer.
#include "draw/lens.glsl"

uniform sampler2D hits;

const int NOTHING = 0, GROUND = 1, WALL = 2, PLANT = 3;  // a wall is the side of a finite field

struct Hit {
  float distance;  // in metres, and beyond everything for NOTHING
  int what;
};

// What it is takes the two last bits of the distance.
float packHit(float distance, int what) { return uintBitsToFloat((floatBitsToUint(distance) & ~3u) | uint(what)); }

Hit hitAt(ivec2 pixel) {
  float distance = texelFetch(hits, pixel, 0).r;
  return Hit(distance, int(floatBitsToUint(distance) & 3u));
}

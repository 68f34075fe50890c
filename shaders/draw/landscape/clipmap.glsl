// The clipmap's heights, in the unit of the samples. Its other textures have the same layers.
uniform sampler2DArray heights;

// As Clipmap::layerOf(). Only a globe's clipmap at `high` has more levels than layers.
int layerOf(int level) {
#if defined(GLOBE) && DETAIL == 2
  int layers = textureSize(heights, 0).z;
  return level < layers ? level : level - layers;
#else
  return level;
#endif
}

// The sample at a point of a level.
float sampleAt(ivec2 point, int level) {
  return texelFetch(heights, ivec3(point & (textureSize(heights, 0).x - 1), layerOf(level)), 0).r;
}

// The clipmap's heights, in the unit of the samples. Its lighting and its sediment have the same layers.
uniform sampler2DArray heights;

// As in ResidentLevels. Only a globe's clipmap at `high` has more levels than layers.
int layerIn(sampler2DArray map, int level) {
#if defined(GLOBE) && DETAIL == 2
  int layers = textureSize(map, 0).z;
  return level < layers ? level : level - layers;
#else
  return level;
#endif
}

int layerOf(int level) { return layerIn(heights, level); }

// The sample at a point of a level.
float sampleAt(ivec2 point, int level) {
  return texelFetch(heights, ivec3(point & (textureSize(heights, 0).x - 1), layerOf(level)), 0).r;
}

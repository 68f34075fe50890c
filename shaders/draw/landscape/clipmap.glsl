// The clipmap's heights, in the unit of the samples. Its other textures have the same layers.
uniform sampler2DArray heights;

// As Clipmap::layerOf(). Where there are more levels than layers, the coarsest share those of the finest.
int layerOf(int level) {
  int layers = textureSize(heights, 0).z;
  return level < layers ? level : level - layers;
}

// The sample at a point of a level.
float sampleAt(ivec2 point, int level) {
  return texelFetch(heights, ivec3(point & (textureSize(heights, 0).x - 1), layerOf(level)), 0).r;
}

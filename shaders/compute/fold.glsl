#pragma variants "- WRAP"

// The cell that stands for p: the same one a period away, or else the nearest. folded() in models/carve does the same.
ivec2 folded(ivec2 p, ivec2 size) {
#ifdef WRAP
  const int FARTHEST = 16;  // in periods
  return (p + FARTHEST * size) % size;
#else
  return clamp(p, ivec2(0), size - 1);
#endif
}

bool isOnMap(ivec2 p, ivec2 size) {
#ifdef WRAP
  return true;
#else
  return folded(p, size) == p;
#endif
}

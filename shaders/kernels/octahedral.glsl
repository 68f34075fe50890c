// The octahedral map between directions and a square that runs from 0 to 1. The north pole is at its centre. A texture
// whose outer texels have their centres on its edge has no seam.

KERNEL vec2 foldedOverEquator(vec2 at) {
  return (1.0f - abs(vec2(at.y, at.x))) * vec2(at.x < 0.0f ? -1.0f : 1.0f, at.y < 0.0f ? -1.0f : 1.0f);
}

KERNEL vec2 octahedralPlaceOf(vec3 direction) {
  vec2 at = vec2(direction.x, direction.z) / (abs(direction.x) + abs(direction.y) + abs(direction.z));
  return 0.5f + 0.5f * (direction.y < 0.0f ? foldedOverEquator(at) : at);
}

KERNEL vec3 octahedralDirectionAt(vec2 place) {
  vec2 at = 2.0f * place - 1.0f;
  float north = 1.0f - abs(at.x) - abs(at.y);
  if (north < 0.0f) at = foldedOverEquator(at);
  return normalize(vec3(at.x, north, at.y));
}

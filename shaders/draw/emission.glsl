// The light that a discharge gives, from its colour. The palette's white, on the main channel, is far the brightest.

vec3 emissionOf(vec3 colour) {
  float whiteness = min(min(colour.r, colour.g), colour.b);
  return colour * (0.9 + 9.0 * whiteness * whiteness * whiteness);
}

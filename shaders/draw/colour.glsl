// Between linear light and the display's values.

// A gamma of 2 with a correction: within 2% of sRGB, at a fraction of its cost.
vec3 toLinear(vec3 colour) { return colour * colour * (0.73 + 0.27 * colour); }
vec3 toDisplay(vec3 light) {
  vec3 root = sqrt(max(light, 0.0));
  return root * (1.13 - 0.13 * root);
}

float largestOf(vec3 colour) { return max(max(colour.r, colour.g), colour.b); }

// From 0 to 1, and unlike its neighbours': Jimenez's interleaved gradient noise (2014).
float gradientNoise(vec2 pixel) { return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715)))); }

// The filmic curve from exposed light to the linear light of the display: x (A x + B) / (x (A x + C) + D). It is
// Narkowicz's fit to ACES (2016), with a lighter toe so that shadows keep their detail.

const float TONE_A = 2.43, TONE_B = 0.1, TONE_C = 0.66, TONE_D = 0.14;

vec3 toneMap(vec3 light) {
  return min(light * (TONE_A * light + TONE_B) / (light * (TONE_A * light + TONE_C) + TONE_D), 1.0);
}

// Its inverse, for colours below white that must come out as they were chosen.
vec3 lightShownAs(vec3 shown) {
  vec3 a = TONE_A * (1.0 - shown), b = TONE_B - TONE_C * shown;
  return (sqrt(b * b + 4.0 * a * TONE_D * shown) - b) / (2.0 * a);
}

// Rivers and lakes, as Drawable::waterMap() and the tiles of endless ground have them. A texel holds the depth, the
// current times the coverage, and the coverage. The current is longer than 1 by its slope.

struct Inland {
  float depth;     // in spacings; it goes on below 0 up the nearest bank, so the shore lies between the samples
  vec2 current;    // of length 1 in a river, and 0 in a lake
  float slope;     // of a river's surface
  float coverage;  // the fraction of the samples around that are wet
};

// The includer defines this. `place` is in samples, and `footprint` the width to average over.
vec4 waterTexelAt(vec2 place, float footprint);

// That of a finite field, whose first sample is at 0.
vec4 waterTexelIn(sampler2D map, vec2 place, float footprint) {
  return textureLod(map, (place + 0.5) / vec2(textureSize(map, 0)), log2(max(footprint, 1.0)));
}

Inland inlandAt(vec2 place, float footprint) {
  vec4 texel = waterTexelAt(place, footprint);
  vec2 current = texel.yz / max(texel.w, 1e-3);
  float speed = length(current);
  return Inland(texel.x, current / max(speed, 1.0), max(speed - 1.0, 0.0), texel.w);
}

// How much of a pixel is water. Up close the shore is where the depth ends; from afar, rivers are thinner than pixels.
float wetFractionAt(vec2 place, float footprint) {
  const float CLOSE = 0.6, AFAR = 1.6;  // footprints
  const float LEAST_BLUR = 0.03;        // in samples
  Inland here = inlandAt(place, footprint);
  float blur = max(footprint, LEAST_BLUR);
  float change = length(
      vec2(inlandAt(place + vec2(blur, 0.0), 1.0).depth, inlandAt(place + vec2(0.0, blur), 1.0).depth) - here.depth);
  float close = here.coverage > 0.0 ? clamp(here.depth / max(change, 1e-9) + 0.5, 0.0, 1.0) : 0.0;
  return mix(close, here.coverage, smoothstep(CLOSE, AFAR, footprint));
}

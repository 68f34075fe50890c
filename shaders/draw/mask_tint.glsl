// Tints the land where a layer's mask lets it act.

uniform sampler2D maskWeights;

const vec3 MASK_COLOUR = vec3(0.9, 0.03, 0.3);  // linear

// The tint's opacity. `place` runs from 0 at the field's first sample to 1 at its last, and `footprint` is a pixel's
// width in that unit.
float maskOpacityAt(vec2 place, float footprint) {
  const float STRONGEST = 0.4;
  vec2 size = vec2(textureSize(maskWeights, 0));
  return STRONGEST * textureLod(maskWeights, (place * (size - 1.0) + 0.5) / size, log2(max(footprint * size.x, 1.0))).r;
}

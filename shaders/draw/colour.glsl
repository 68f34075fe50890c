uniform sampler2D palette;
uniform float palettePhase;

// In sRGB.
vec3 paletteColour(float position) {
  position = clamp(position, 0.0, 1.0) + palettePhase;
  position -= position > 1.0 ? 1.0 : 0.0;
  return textureLod(palette, vec2((position * 511.0 + 0.5) / 512.0, 0.5), 0.0).rgb;
}

// A gamma of 2 with a correction: within 2% of sRGB, at a fraction of its cost.
vec3 toLinear(vec3 colour) { return colour * colour * (0.73 + 0.27 * colour); }
vec3 toDisplay(vec3 light) {
  vec3 root = sqrt(max(light, 0.0));
  return root * (1.13 - 0.13 * root);
}

// Narkowicz's fit to the ACES filmic curve, with a lighter toe so that shadows keep their detail.
vec3 toneMap(vec3 light) {
  return toDisplay(min(light * (2.43 * light + 0.1) / (light * (2.43 * light + 0.66) + 0.14), 1.0));
}

// From 0 to 1, and unlike its neighbours': Jimenez's interleaved gradient noise.
float pixelNoise() { return fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715)))); }

uniform float exposure;

// From linear light to dithered sRGB.
vec3 develop(vec3 light) { return toneMap(exposure * light) + (pixelNoise() - 0.5) / 255.0; }

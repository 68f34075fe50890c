// Its uniforms come from PaletteTexture.

uniform sampler2D palette;
uniform float palettePhase;  // how far it has been rotated, from 0 to 1

// In sRGB.
vec3 paletteColour(float position) {
  float texels = float(textureSize(palette, 0).x);
  position = clamp(position, 0.0, 1.0) + palettePhase;
  position -= position > 1.0 ? 1.0 : 0.0;
  return textureLod(palette, vec2((position * (texels - 1.0) + 0.5) / texels, 0.5), 0.0).rgb;
}

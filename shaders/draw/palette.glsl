// Its uniforms come from PaletteTexture.

uniform sampler2D palette;
uniform float palettePhase;  // how far it has been rotated, from 0 to 1

// In sRGB.
vec3 paletteColour(float position) {
  const float TEXELS = 512.0;
  position = clamp(position, 0.0, 1.0) + palettePhase;
  position -= position > 1.0 ? 1.0 : 0.0;
  return textureLod(palette, vec2((position * (TEXELS - 1.0) + 0.5) / TEXELS, 0.5), 0.0).rgb;
}

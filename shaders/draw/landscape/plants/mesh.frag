#version 330 core
#include "draw/landscape/plants/surface.glsl"

uniform sampler2DArray textures;
in vec3 offset;
in vec3 normal;
in vec3 texCoord;
in vec4 paint;
flat in float fraction;

#ifdef BAKE_IMPOSTOR
layout(location = 0) out vec4 albedo;        // its square root, and the coverage
layout(location = 1) out vec4 packedNormal;  // the normal's x and y, the openness, and the depth
#endif

void main() {
  const float FIRST_BARK = 5.5;  // as PlantTexture
  const float TILT = 1.2;
  const float THICKENING = 0.55, THIN_FROM = -6.0;  // or needles would vanish as the mipmaps blur them
  vec4 texel = texture(textures, texCoord, -0.5);
  float blur = clamp(0.5 * (log2(length(fwidth(texCoord.xy))) - THIN_FROM), 0.0, 1.0);
  if (isCutAway(texel.a * (1.0 + THICKENING * blur))) discard;
  vec3 colour = 2.0 * texel.r * paint.rgb;
  vec3 tilted = normalize(normal) + TILT * vec3(texel.g - 0.5, texel.b - texel.g, texel.b - 0.5);
#ifdef BAKE_IMPOSTOR
  albedo = vec4(sqrt(colour), 1.0);
  packedNormal = vec4(0.5 + 0.5 * normalize(tilted).xy, paint.a, 0.5 + 0.5 * offset.z);
#else
  if (interleavedGradientNoise(1) > fraction) discard;
  leave(offset, colour, texCoord.z < FIRST_BARK ? 1.0 : 0.0, tilted, paint.a);
#endif
}

#version 330 core
#include "draw/landscape/plants/surface.glsl"

uniform sampler2DArray skins;
in vec3 offset;
in vec3 normal;
in vec3 onSkin;
in vec4 paint;
flat in float share;

#ifdef PORTRAIT
layout(location = 0) out vec4 albedo;  // its root, and the coverage
layout(location = 1) out vec4 facing;  // the normal's x and y, the openness, and the depth
#endif

void main() {
  const float FIRST_BARK = 5.5;  // as Skin
  const float TILT = 1.2;
  const float THICKENING = 0.55, THIN_FROM = -6.0;  // or needles would vanish as the mipmaps blur them
  vec4 skin = texture(skins, onSkin, -0.5);
  float blur = clamp(0.5 * (log2(length(fwidth(onSkin.xy))) - THIN_FROM), 0.0, 1.0);
  if (isCutAway(skin.a * (1.0 + THICKENING * blur))) discard;
  vec3 colour = 2.0 * skin.r * paint.rgb;
  vec3 tilted = normalize(normal) + TILT * vec3(skin.g - 0.5, skin.b - skin.g, skin.b - 0.5);
#ifdef PORTRAIT
  albedo = vec4(sqrt(colour), 1.0);
  facing = vec4(0.5 + 0.5 * normalize(tilted).xy, paint.a, 0.5 + 0.5 * offset.z);
#else
  if (chance(1) > share) discard;
  leave(offset, colour, onSkin.z < FIRST_BARK ? 1.0 : 0.0, tilted, paint.a);
#endif
}

#version 330 core
#include "draw/landscape/plants/surface.glsl"
#include "draw/landscape/plants/views.glsl"

// As mesh.frag draws them for a PORTRAIT. Their mipmaps are weighted by the coverage.
uniform sampler2DArray portraits;
uniform sampler2DArray portraitFacings;

in vec3 offset;
in vec2 inView;
flat in vec3 towards;
flat in vec4 viewLayerAndBlur;
flat in vec4 tintAndShare;
flat in vec2 depthAndStiffness;

void main() {
  const float SHARPEN = 0.4, FEWEST_TEXELS = 3.0;  // as powers of two
  const float THICKENING = 1.1;
  // Pixels choose between the nearest views, which blends them once frames are averaged.
#if DETAIL == 0 || defined(SHADOW)
  vec2 view = floor(viewLayerAndBlur.xy + 0.5);
#else
  vec2 view = floor(viewLayerAndBlur.xy + 0.5 + 0.5 * (vec2(chance(2), chance(3)) - 0.5));
#endif
  view = vec2(mod(view.x, float(VIEWS.x)), min(view.y, float(VIEWS.y - 1)));
  vec3 at = vec3((view + inView) / vec2(VIEWS), viewLayerAndBlur.z);
  float level = log2(float(textureSize(portraits, 0).x / VIEWS.x)) + min(viewLayerAndBlur.w - SHARPEN, -FEWEST_TEXELS);
  vec4 seen = textureLod(portraits, at, level);
  if (isCutAway(THICKENING * seen.a) || chance(1) < tintAndShare.a) discard;
  vec4 shape = textureLod(portraitFacings, at, level) / seen.a;
  vec2 tilt = 2.0 * shape.xy - 1.0;
  vec3 colour = seen.rgb / seen.a;
  leave(offset + towards * depthAndStiffness.x * (2.0 * shape.w - 1.0), colour * colour * tintAndShare.rgb,
        1.0 - depthAndStiffness.y, viewAxes(towards) * vec3(tilt, sqrt(max(0.8 - dot(tilt, tilt), 0.01))), shape.z);
}

#version 330 core
#include "draw/landscape/plants/surface.glsl"
#include "draw/landscape/plants/views.glsl"

// As mesh.frag draws them for a BAKE_IMPOSTOR. Their mipmaps are weighted by the coverage.
uniform sampler2DArray impostorAtlas;
uniform sampler2DArray impostorNormals;

in vec3 offset;
in vec2 inView;
flat in vec3 towards;
flat in vec4 viewLayerAndBlur;
flat in vec4 tintAndWeight;
flat in vec2 depthAndStiffness;

void main() {
  const float SHARPEN = 0.4, FEWEST_TEXELS = 3.0;  // as powers of two
  const float THICKENING = 1.1;
  // Pixels choose between the nearest views, which blends them once frames are averaged.
#if DETAIL == 0 || defined(SHADOW)
  vec2 view = floor(viewLayerAndBlur.xy + 0.5);
#else
  vec2 view =
      floor(viewLayerAndBlur.xy + 0.5 + 0.5 * (vec2(interleavedGradientNoise(2), interleavedGradientNoise(3)) - 0.5));
#endif
  view = vec2(mod(view.x, float(IMPOSTOR_VIEWS.x)), min(view.y, float(IMPOSTOR_VIEWS.y - 1)));
  vec3 at = vec3((view + inView) / vec2(IMPOSTOR_VIEWS), viewLayerAndBlur.z);
  float level = log2(float(textureSize(impostorAtlas, 0).x / IMPOSTOR_VIEWS.x)) +
                min(viewLayerAndBlur.w - SHARPEN, -FEWEST_TEXELS);
  vec4 seen = textureLod(impostorAtlas, at, level);
  if (isCutAway(THICKENING * seen.a) || interleavedGradientNoise(1) < tintAndWeight.a) discard;
  vec4 shape = textureLod(impostorNormals, at, level) / seen.a;
  vec2 tilt = 2.0 * shape.xy - 1.0;
  vec3 colour = seen.rgb / seen.a;
  leave(offset + towards * depthAndStiffness.x * (2.0 * shape.w - 1.0), colour * colour * tintAndWeight.rgb,
        1.0 - depthAndStiffness.y, viewAxes(towards) * vec3(tilt, sqrt(max(0.8 - dot(tilt, tilt), 0.01))), shape.z);
}

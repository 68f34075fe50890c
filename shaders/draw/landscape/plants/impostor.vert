#version 330 core
// Far plants, as a quad each. An instance is a run of them in `plants`.
#define NEARBY
#include "draw/landscape/plants/plant.glsl"
#include "draw/landscape/plants/views.glsl"
#pragma variants "- SHADOW"

uniform vec3 towardsSun;
uniform float pixelsPerMetre;  // of a cascade

out vec3 offset;
out vec2 inView;
flat out vec3 towards;
flat out vec4 viewLayerAndBlur;
flat out vec4 tintAndWeight;
flat out vec2 depthAndStiffness;

void main() {
  Plant p = plantAt(first + (gl_VertexID >> 2));
  vec3 centre = p.root + p.height * VIEW_CENTRE;
#ifdef SHADOW
  towards = towardsSun;
  float pixels = pixelsPerMetre;
#else
  towards = normalize(-centre);
  float pixels = focal / length(centre);
#endif
  vec2 corner = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1) * 2.0 - 1.0;
  vec3 extent = viewExtent(p.radius, towards.y) * p.height;
  vec3 local = viewAxes(towards) * vec3(corner * extent.xy, 0.0) * vec3(p.width, 1.0, p.width);
  offset = centre + local + p.lean * max(local.y + 0.5 * p.height, 0.0) * 0.85;
  offset.y += dot(p.slope, local.xz) * (1.0 - abs(towards.y));
  inView = 0.5 + 0.5 * corner;
  vec3 own = turned(towards, -p.heading);
  viewLayerAndBlur = vec4(atan(own.x, own.z + 1e-9) / (2.0 * PI) * float(IMPOSTOR_VIEWS.x),
                          asin(clamp(towards.y, 0.0, 1.0)) / VIEW_RISE, p.kind,
                          -log2(2.0 * sqrt(extent.x * extent.y) * pixels + 1e-6));
  tintAndWeight = vec4(p.tint, p.meshWeight);
  depthAndStiffness = vec2(extent.z, p.stiffness);
  // Its depth is that of its front, or a slope would cut into it.
#ifdef SHADOW
  gl_Position = toTarget * vec4(offset, 1.0);
#else
  gl_Position = clipWithDepthScaled(offset, 1.0 - min(0.5 * extent.x / length(centre), 0.5));
#endif
  if (p.meshWeight >= 1.0 || p.height <= 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}

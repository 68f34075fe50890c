#version 330 core
// A plant's own triangles. BAKE_IMPOSTOR draws each view of its impostor, as an instance.
#define NEARBY
#include "draw/landscape/plants/plant.glsl"
#include "draw/landscape/plants/views.glsl"
#pragma variants "- SHADOW BAKE_IMPOSTOR"

// As PlantVertex.
layout(location = 2) in vec3 place;
layout(location = 3) in vec3 vertexNormal;
layout(location = 4) in vec3 skinPlace;
layout(location = 5) in vec4 colourAndOpenness;

uniform float radius;  // for BAKE_IMPOSTOR

out vec3 offset;
out vec3 normal;
out vec3 texCoord;
out vec4 paint;
flat out float fraction;

void main() {
  texCoord = skinPlace;
  paint = colourAndOpenness;
#ifdef BAKE_IMPOSTOR
  ivec2 view = ivec2(gl_InstanceID % IMPOSTOR_VIEWS.x, gl_InstanceID / IMPOSTOR_VIEWS.x);
  float around = 2.0 * PI * float(view.x) / float(IMPOSTOR_VIEWS.x), rise = VIEW_RISE * float(view.y);
  mat3 seen = viewAxes(vec3(sin(around) * cos(rise), sin(rise), cos(around) * cos(rise)));
  // What is underground would reach into the next view.
  offset = (vec3(place.x, max(place.y, -0.03), place.z) - VIEW_CENTRE) * seen / viewExtent(radius, sin(rise));
  normal = vertexNormal * seen;
  fraction = 1.0;
  gl_Position = vec4((2.0 * vec2(view) + 1.0 + offset.xy) / vec2(IMPOSTOR_VIEWS) - 1.0, -0.5 * offset.z, 1.0);
#else
  const float FLUTTER = 0.05;  // metres
  Plant p = plantAt(first);
  vec3 local = turned(place, p.heading) * vec3(p.width, 1.0, p.width);
  local.y += dot(p.slope, local.xz);
  float flutter = FLUTTER * wind * (1.0 - p.stiffness) * min(p.height / 4.0 + 0.3, 1.5) * length(place.xz) / p.radius;
  offset = p.root + p.height * (local + p.lean * place.y * max(place.y, 0.0));
  offset += flutter * gustAt(p.root) * swing(0.9, dot(local, vec3(3.1, 4.3, 2.3)) + p.heading) * vec3(0.5, 1.0, 0.3);
  normal = turned(vertexNormal, p.heading);
  paint.rgb *= p.tint;
  fraction = p.meshWeight;
  gl_Position = toTarget * vec4(offset, 1.0);
#endif
}

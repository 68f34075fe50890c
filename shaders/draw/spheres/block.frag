#version 330 core
// The light that a block of acrylic adds to the picture: a haze inside it, and a gleam on its edges and faces.
#include "draw/lens.glsl"

uniform vec3 eye;  // from the block's centre
uniform vec3 halfSize;
out vec4 result;

const vec3 TINT = vec3(0.16, 0.42, 1.0);

// Of a place on the block's surface, `distance` from the eye.
float gleamAt(vec3 place, vec3 ray, float distance) {
  vec3 inside = halfSize - abs(place);
  float nearest = min(min(inside.x, inside.y), inside.z), furthest = max(max(inside.x, inside.y), inside.z);
  float fromEdge = inside.x + inside.y + inside.z - nearest - furthest;
  float facing = abs(dot(ray, step(inside, vec3(nearest))));
  float width = max(1.2 * distance / focal, 0.002 * length(halfSize));
  return 0.5 * exp(-fromEdge / width) + 0.05 * exp(-fromEdge / (10.0 * width)) +
         0.12 * pow(max(1.0 - facing, 0.0), 3.0);
}

void main() {
  vec3 ray = worldRay(gl_FragCoord.xy);
  vec3 perUnit = 1.0 / (abs(ray) + 1e-9), middle = -eye * sign(ray) * perUnit;
  vec3 entries = middle - halfSize * perUnit, exits = middle + halfSize * perUnit;
  float entry = max(max(entries.x, entries.y), max(entries.z, 0.0)), exit = min(min(exits.x, exits.y), exits.z);
  if (exit <= entry) discard;
  float haze = 0.06 * (exit - entry) / length(halfSize);
  float front = entry > 0.0 ? gleamAt(eye + ray * entry, ray, entry) : 0.0;
  result = vec4(TINT * (haze + front + 0.45 * gleamAt(eye + ray * exit, ray, exit)), 0.0);
}

#version 430
// Each pixel descends from the whole picture to its own rectangle, so no level is ever stored.
#include "compute/prelude.glsl"
#include "kernels/plasma.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(std140, binding = 0) uniform Constants {
  PlasmaRules rules;
  ivec2 low;
  ivec2 high;
  ivec2 corner;  // the texel of `low`
};
layout(r32f, binding = 0) uniform writeonly image2D target;

void main() {
  ivec2 pixel = low + ivec2(gl_GlobalInvocationID.xy);
  if (any(greaterThanEqual(pixel, high))) return;
  ivec2 at = ivec2(0), size = rules.size;
  ivec4 corners = outerCorners(rules.key);
  for (int depth = 0; size.x > 1 || size.y > 1; ++depth) {
    int centre = plasmaCentre(corners, plasmaRowKey(rules.key, depth, at.y), at.x, size.x, size.y,
                              depth < rules.levels ? rules.roughness : 0);
    ivec2 first = size >> 1;
    bvec2 second = greaterThanEqual(pixel, at + first);
    corners = quarter(corners, centre, second.x, second.y);
    at += first * ivec2(second);
    size = first + (size & 1) * ivec2(second);
  }
  imageStore(target, pixel - low + corner, vec4(meanOfCorners(corners)));
}

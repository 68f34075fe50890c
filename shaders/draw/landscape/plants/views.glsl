// An impostor is a picture of a plant from one of IMPOSTOR_VIEWS directions, which lie side by side in a layer.
#include "shared/constants.glsl"

const float VIEW_RISE = 0.45;   // radians from one height to the next
const float VIEW_MARGIN = 1.1;  // around the plant, for the mipmaps
const vec3 VIEW_CENTRE = vec3(0.0, 0.5, 0.0);

// Right, up, and towards the viewer.
mat3 viewAxes(vec3 towards) {
  vec3 right = normalize(vec3(towards.z, 0.0, -towards.x) + vec3(1e-6, 0.0, 0.0));
  return mat3(right, cross(towards, right), towards);
}

// Half of what a view spans on those axes, for a plant that is 1 high.
vec3 viewExtent(float radius, float up) {
  float level = sqrt(max(1.0 - up * up, 0.0));
  return VIEW_MARGIN * vec3(radius, length(vec2(0.5 * level, radius * up)) + 0.3 * abs(up) * level * min(radius, 0.5),
                            max(radius, 0.5));
}

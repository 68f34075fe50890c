#pragma once

#include <algorithm>
#include <array>

#include "core/math/kernel.hpp"

namespace brownian {

/// The distance from the origin to the nearest point of a box.
template <class Vector>
auto distanceToBox(Vector low, Vector high) {
  return glm::length(glm::max(glm::max(low, -high), Vector(0)));
}

/// The view frustum of a projection, without a far plane.
class Frustum {
 public:
  explicit Frustum(const glm::mat4& toClip) {
    const glm::mat4 rows = glm::transpose(toClip);
    planes_ = {rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1], rows[3] - rows[1], rows[3]};
  }

  /// Whether a box intersects it. The test is conservative, so a box that only comes near may pass.
  bool touches(vec3 least, vec3 most) const {
    return std::ranges::all_of(planes_, [&](vec4 plane) {
      return glm::dot(plane, vec4(glm::mix(least, most, glm::greaterThan(vec3(plane), vec3(0))), 1)) >= 0;
    });
  }

 private:
  std::array<vec4, 5> planes_{};
};

}  // namespace brownian

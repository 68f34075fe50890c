#pragma once

#include <algorithm>
#include <limits>

#include "core/math/kernel.hpp"

namespace brownian {

/// Meshes are held in floats, which at a survey's coordinates are half a metre apart. A reader passes each coordinate
/// through this while it is still a double, and a file that lies far away is then read again, from its own middle.
class LocalOrigin {
 public:
  dvec3 origin() const { return origin_; }
  bool hasMoved() const { return origin_ != dvec3(0); }

  double local(int axis, double coordinate) {
    low_[axis] = std::min(low_[axis], coordinate);
    high_[axis] = std::max(high_[axis], coordinate);
    return coordinate - origin_[axis];
  }
  vec3 local(dvec3 p) { return {local(0, p.x), local(1, p.y), local(2, p.z)}; }

  /// Moves to the middle of what it has seen, if floats would round that by over 1/4,096 of its size.
  bool moveIfFar() {
    constexpr double kFarthest = 4096;  // times its size
    dvec3 middle(0);
    double size = 0, distance = 0;
    for (int axis = 0; axis < 3; ++axis) {
      if (low_[axis] > high_[axis]) continue;
      middle[axis] = (low_[axis] + high_[axis]) / 2;
      size = std::max(size, high_[axis] - low_[axis]);
      distance = std::max(distance, std::abs(middle[axis]));
    }
    if (size > 0 && distance > kFarthest * size) origin_ = middle;
    return hasMoved();
  }

 private:
  dvec3 origin_{0};
  dvec3 low_{std::numeric_limits<double>::max()};
  dvec3 high_{std::numeric_limits<double>::lowest()};
};

}  // namespace brownian

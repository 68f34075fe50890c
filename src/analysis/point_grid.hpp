#pragma once

#include <unordered_map>
#include <vector>

#include "core/math/kernel.hpp"

namespace brownian {

/// Finds the points that are nearer to a place than a fixed reach.
class PointGrid {
 public:
  explicit PointGrid(double reach) : reach_(reach) {}

  const std::vector<dvec3>& points() const { return points_; }
  void add(dvec3 p) {
    cells_[keyOf(p)].push_back(static_cast<int>(points_.size()));
    points_.push_back(p);
  }

  /// With the index of each.
  template <class Visit>
  void forEachNear(dvec3 p, Visit visit) const {
    for (int corner = 0; corner < 8; ++corner) {
      const dvec3 side = dvec3(corner & 1, (corner >> 1) & 1, corner >> 2) * 2.0 - 1.0;
      const auto cell = cells_.find(keyOf(p + side * reach_));
      if (cell == cells_.end()) continue;
      for (const int index : cell->second) {
        if (isNear(p, index)) visit(index);
      }
    }
  }

  /// Quickest where one place follows closely on another.
  bool anyNear(dvec3 p) {
    if (lastFound_ >= 0 && isNear(p, lastFound_)) return true;
    lastFound_ = -1;
    forEachNear(p, [&](int index) { lastFound_ = index; });
    return lastFound_ >= 0;
  }

 private:
  bool isNear(dvec3 p, int index) const { return glm::dot(p - points_[index], p - points_[index]) < reach_ * reach_; }
  std::uint64_t keyOf(dvec3 p) const {
    const glm::vec<3, std::uint64_t> cell(ivec3(glm::floor(p / (2 * reach_))) & 0x1fffff);
    return cell.x | cell.y << 21 | cell.z << 42;
  }

  double reach_;
  std::vector<dvec3> points_;
  std::unordered_map<std::uint64_t, std::vector<int>> cells_;
  int lastFound_ = -1;
};

}  // namespace brownian

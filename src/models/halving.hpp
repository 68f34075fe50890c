#pragma once

#include <vector>

namespace brownian {

/// The ends of the pieces of [0, last], after each has been halved `levels` times or is 1 long.
inline std::vector<int> pointsAfterHalving(int levels, int last) {
  std::vector<int> points{0, last};
  for (int level = 0; level < levels; ++level) {
    std::vector<int> finer{0};
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (points[i] - points[i - 1] > 1) finer.push_back((points[i - 1] + points[i]) / 2);
      finer.push_back(points[i]);
    }
    points = std::move(finer);
  }
  return points;
}

}  // namespace brownian

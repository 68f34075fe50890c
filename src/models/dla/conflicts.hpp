#pragma once

#include "core/math/kernel.hpp"

namespace brownian::dla {

/// Sizes the window of walkers on `cpu` by how often one has lately been upset by those before it. That depends on the
/// cluster's size, and on stickiness, drift, crystals and walls, so it is measured.
class Conflicts {
 public:
  void count(int window, bool upset) {
    pairs_ += window;
    upsets_ += upset ? 1 : 0;
    if (upsets_ < kRemembered) return;
    pairs_ /= 2;
    upsets_ /= 2;
  }

  /// Waiting for the oldest walker costs in inverse proportion to the window, and walking again in proportion to it.
  int bestWindow(int threads) const {
    constexpr double kWaitOverWalk = 4;
    return static_cast<int>(std::sqrt(kWaitOverWalk * threads * pairs_ / upsets_));
  }

  /// Each needs enough walkers to fill its lanes. Commits take turns, and are about a sixth of the work at the least.
  int usefulThreads() const {
    constexpr int kLeastForTwo = 10, kForEachMore = 100, kMost = 6;
    const int window = bestWindow(2);
    return window < kLeastForTwo ? 1 : min(2 + window / kForEachMore, kMost);
  }

 private:
  static constexpr int kRemembered = 256;
  double pairs_ = 4;  ///< of a walker and another in its window
  int upsets_ = 1;
};

}  // namespace brownian::dla

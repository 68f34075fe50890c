#pragma once

#include "core/math/kernel.hpp"

namespace brownian::dla {

/// Sizes the window of speculative walkers on `cpu` by the recent conflict rate: how often an earlier walker's particle
/// has invalidated a walk. That depends on the
/// cluster's size, and on stickiness, drift, crystals and walls, so it is measured.
class Conflicts {
 public:
  void count(int window, bool conflicted) {
    pairs_ += window;
    conflicts_ += conflicted ? 1 : 0;
    if (conflicts_ < kRemembered) return;
    pairs_ /= 2;
    conflicts_ /= 2;
  }

  /// Waiting for the oldest walker costs in inverse proportion to the window, and walking again in proportion to it.
  int bestWindow(int threads) const {
    constexpr double kWaitOverWalk = 4;
    return static_cast<int>(std::sqrt(kWaitOverWalk * threads * pairs_ / conflicts_));
  }

  /// Each thread needs enough walkers to fill its vector lanes. Commits take turns, and are about a sixth of the work
  /// at the least.
  int usefulThreads() const {
    constexpr int kLeastForTwo = 10, kForEachMore = 100, kMost = 6;
    const int window = bestWindow(2);
    return window < kLeastForTwo ? 1 : min(2 + window / kForEachMore, kMost);
  }

 private:
  static constexpr int kRemembered = 256;
  double pairs_ = 4;  ///< how many pairs of walkers have been in one window
  int conflicts_ = 1;
};

}  // namespace brownian::dla

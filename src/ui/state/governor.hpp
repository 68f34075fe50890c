#pragma once

#include <algorithm>
#include <array>

#include "render/quality.hpp"

namespace brownian::ui {

/// `auto` quality: climbs and descends a ladder of detail and render scale to hold the frame rate.
class Governor {
 public:
  /// Hardware is held at 45 frames a second, and a software renderer at 9. Vertical sync allows no more than the
  /// monitor's rate, so on a slow one the aim is three quarters of that.
  Governor(bool software, int refreshRate)
      : rung_(software ? 3 : kLadder.size() - 1),
        longestFrame_(1 / std::min(software ? 9 : 45.0, refreshRate > 0 ? 0.75 * refreshRate : 45)) {}

  Quality quality() const { return kLadder[rung_]; }

  void addFrame(double seconds) {
    // One slow frame is a shader being compiled, or the cache filling after a change of rung.
    slowFor_ = seconds > longestFrame_ ? slowFor_ + std::min(seconds, 0.2) : std::max(slowFor_ - seconds, 0.0);
    fastFor_ = seconds < 0.78 * longestFrame_ ? fastFor_ + seconds : 0;
    if (slowFor_ > 1.5 && rung_ > 0) {
      --rung_;
      patience_ *= 2;  // vertical sync hides how much room there is, so climbing is by trial, and ever more rarely
    } else if (fastFor_ > patience_ && rung_ + 1 < kLadder.size()) {
      ++rung_;
    } else {
      return;
    }
    slowFor_ = fastFor_ = 0;
  }

 private:
  static constexpr std::array<Quality, 8> kLadder{{{Detail::Low, 0.45},
                                                   {Detail::Low, 0.6},
                                                   {Detail::Low, 0.8},
                                                   {Detail::Low, 1},
                                                   {Detail::Medium, 0.75},
                                                   {Detail::Medium, 0.9},
                                                   {Detail::Medium, 1},
                                                   {Detail::High, 1}}};
  std::size_t rung_;
  double longestFrame_;
  double slowFor_ = 0;
  double fastFor_ = 0;
  double patience_ = 2;
};

}  // namespace brownian::ui

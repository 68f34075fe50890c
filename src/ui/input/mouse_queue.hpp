#pragma once

#include <deque>
#include <optional>

#include "core/kernel.hpp"

namespace brownian::ui {

struct MouseState {
  dvec2 place{0};
  uint buttons = 0;  ///< a bit for each that is down
  bool operator==(const MouseState&) const = default;
};

/// Gives each press and release a frame of its own, after one in which the mouse has got there. So a slow frame
/// loses no click and no drag.
class MouseQueue {
 public:
  void move(dvec2 place) { live_.place = place; }
  void press(int button, bool down) {
    if ((waiting_.empty() ? shown_ : waiting_.back()) != live_) waiting_.push_back(live_);
    live_.buttons = down ? live_.buttons | 1U << button : live_.buttons & ~(1U << button);
    waiting_.push_back(live_);
  }

  /// Call once a frame. Empty when that frame can have the mouse as it is now.
  std::optional<MouseState> next() {
    shown_ = waiting_.empty() ? live_ : waiting_.front();
    if (waiting_.empty()) return std::nullopt;
    waiting_.pop_front();
    return shown_;
  }
  /// What this frame sees.
  const MouseState& shown() const { return shown_; }

 private:
  MouseState live_;
  MouseState shown_;
  std::deque<MouseState> waiting_;
};

}  // namespace brownian::ui

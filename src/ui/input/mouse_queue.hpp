#pragma once

#include <deque>

#include "core/math/kernel.hpp"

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

  /// Call once a frame. False when that frame can have the mouse as it is now.
  bool advance() {
    const bool queued = !waiting_.empty();
    shown_ = queued ? waiting_.front() : live_;
    if (queued) waiting_.pop_front();
    return queued;
  }
  /// What this frame sees.
  const MouseState& shown() const { return shown_; }

 private:
  MouseState live_;
  MouseState shown_;
  std::deque<MouseState> waiting_;
};

}  // namespace brownian::ui

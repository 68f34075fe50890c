#include "ui/state/auto_quality.hpp"

namespace brownian::ui {

AutoQuality::AutoQuality(const gl::Window& window, gl::Device& device)
    : window_(window), controller_(device.isSoftware(), window.refreshRate()), frames_(device) {
  frames_.waits = false;
}

void AutoQuality::judge(double elapsed, const std::function<void()>& draw) {
  if (sinceMonitorCheck_.seconds() > 2) {  // the window may have been moved to another
    sinceMonitorCheck_ = {};
    controller_.setRefreshRate(window_.refreshRate());
  }
  frames_.poll();
  controller_.addFrame(elapsed, drawingSeconds_);
  if (frames_.full()) return draw();
  frames_.submit(draw, {}, [this](double seconds, auto /*report*/) { drawingSeconds_ = seconds; });
}

}  // namespace brownian::ui

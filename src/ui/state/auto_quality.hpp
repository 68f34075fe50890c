#pragma once

#include "gl/device.hpp"
#include "gl/queue.hpp"
#include "gl/window.hpp"
#include "ui/state/quality_controller.hpp"

namespace brownian::ui {

/// Tells a QualityController what the monitor offers, and what drawing costs by the GPU's clock.
class AutoQuality {
 public:
  AutoQuality(const gl::Window& window, gl::Device& device);

  Quality quality() const { return controller_.quality(); }
  /// Runs `draw`, as a frame that began `elapsed` seconds after the last.
  void judge(double elapsed, const std::function<void()>& draw);

 private:
  const gl::Window& window_;
  QualityController controller_;
  gl::Queue frames_;
  double drawingSeconds_ = 0;
  Stopwatch sinceMonitorCheck_;
};

}  // namespace brownian::ui

#pragma once

#include <future>

#include "analysis/measure.hpp"
#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// Log-log plots with their fits, and a histogram. It measures a copy of the result on another thread.
class MeasureWindow {
 public:
  void draw(Workspace& workspace, vec2 topRight);

 private:
  void refresh(Session& session);

  std::future<Measurement> next_;
  std::optional<Measurement> measurement_;
  std::uint64_t version_ = 0;
  std::optional<Scene> endlessScene_;
  Stopwatch sinceStart_;
};

}  // namespace brownian::ui

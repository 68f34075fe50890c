#pragma once

#include <future>

#include "analysis/measure.hpp"
#include "ui/state/workspace.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

/// Log-log plots with their fits, and a histogram. It measures a copy of the result on another thread.
class MeasureWindow {
 public:
  /// Starts a new measurement if one is due. It waits for the GPU, and can throw.
  void update(Workspace& workspace);
  /// In a strip that it takes from the right of `area`.
  void draw(Workspace& workspace, Area& area);

 private:
  void refresh(Session& session);

  std::future<Measurement> next_;
  std::optional<Measurement> measurement_;
  std::uint64_t version_ = 0;
  std::optional<Scene> endlessScene_;
  Stopwatch sinceStart_;
};

}  // namespace brownian::ui

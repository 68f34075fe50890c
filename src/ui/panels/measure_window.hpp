#pragma once

#include <future>

#include "ui/files/file_actions.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

/// Log-log plots with their fits, and a histogram. It measures a copy of the result on another thread.
class MeasureWindow {
 public:
  /// Starts a new measurement if one is due. It waits for the GPU, and can throw.
  void update(Workspace& workspace);
  /// In a strip that it takes from the right of `area`, or over all of that.
  static void draw(Workspace& workspace, FileActions& files, Area& area);

 private:
  void refresh(Workspace& workspace);

  std::future<std::vector<Plot>> next_;
  std::uint64_t version_ = 0;
  std::optional<Scene> endlessScene_;
  Stopwatch sinceStart_;
};

}  // namespace brownian::ui

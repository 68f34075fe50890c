#pragma once

#include <future>

#include "ui/state/workspace.hpp"

namespace brownian::ui {

/// Keeps the window's scenes in the state folder while it runs: the one that it shows as last-scene.toml, and the
/// edited one of each model under edited/. A window that is only looked at replaces neither. Failing to write them is
/// no reason to fail the program.
class Autosave {
 public:
  /// With `offer`, the last scene is offered for a while.
  Autosave(Workspace& workspace, bool offer);

  /// Call in every frame. It writes on another thread.
  void update();
  /// Writes now, for a window that is closing.
  void flush();

  void drawOffer(vec2 topLeft);
  /// Whether earlier windows left edited scenes, and a menu item for each, which opens it.
  bool hasEarlier() const { return !earlier_.empty(); }
  void drawEarlier();

 private:
  using Files = std::map<Path, Scene>;

  /// The scenes that differ from what was last written, by path.
  Files changedFiles(bool closing) const;
  void write(Files files);

  Workspace& workspace_;
  std::vector<Scene> earlier_;
  std::optional<Scene> offered_;
  Stopwatch age_;
  Files written_;
  Stopwatch sinceCheck_;
  Stopwatch sinceWrite_;
  std::optional<Scene> atLastCheck_;
  bool warned_ = false;        ///< belongs to the writing thread
  std::future<void> writing_;  ///< last, so that it ends before the rest is destroyed
};

}  // namespace brownian::ui

// The scene that is being edited. Every edit becomes a command, which undo and redo replay.
#pragma once

#include "scene/scene.hpp"

namespace brownian::ui {

class Document {
 public:
  explicit Document(Scene first) : scene_(std::move(first)) {}

  const Scene& scene() const { return scene_; }
  /// Rises with every edit, undo and redo.
  std::uint64_t revision() const { return revision_; }

  /// Records the parameters that `change` alters, apart from where the cameras stand. It must keep the model. If it
  /// throws, nothing changes. Returns whether there was anything to record.
  bool edit(const std::function<void(Scene&)>& change);
  /// A command that replaces the whole scene, with its cameras.
  void replace(Scene other);
  /// Until this is called, each edit joins the last command, so that a whole drag is undone at once.
  void endGesture();
  /// Goes back to `good` after an error. The command that caused the error is dropped, so that undo cannot repeat it.
  void revertTo(const Scene& good);

  // These change the scene without a command.
  /// For moves of the camera, and for the hour while time runs.
  void move(const std::function<void(Viewpoint&, Light&)>& motion) { motion(scene_.viewpoint(), scene_.light()); }
  void keepExportSettings(std::optional<Settings> settings) { scene_.exporting = std::move(settings); }
  /// Passes the scene, and the values in every command, through `convert`.
  void convertAll(const std::function<Scene(Scene)>& convert);

  bool canUndo() const { return !done_.empty(); }
  bool canRedo() const { return !undone_.empty(); }
  /// Whether the next undo or redo replaces the whole scene.
  bool undoReplaces() const { return canUndo() && done_.back().whole; }
  bool redoReplaces() const { return canRedo() && undone_.back().whole; }
  void undo() { replay(done_, undone_); }
  void redo() { replay(undone_, done_); }

 private:
  /// Holds the values that the scene does not have now. So swapping them with the scene's undoes it, or redoes it.
  struct Command {
    const Model* model = nullptr;
    std::vector<Member> members;
    Settings values;             ///< of `members` alone
    std::optional<Scene> whole;  ///< in place of those two

    void swapWith(Scene& scene);
    bool changes(const Scene& scene) const;
  };

  /// The command that the gesture under way adds to.
  Command& openCommand();
  void replay(std::vector<Command>& from, std::vector<Command>& to);

  Scene scene_;
  std::vector<Command> done_;
  std::vector<Command> undone_;
  bool inGesture_ = false;
  std::uint64_t revision_ = 0;
};

}  // namespace brownian::ui

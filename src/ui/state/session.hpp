// The scene that is being edited, and the runs that follow it. Work is done in slices between frames, and the last
// result stays on screen until the next can be shown.
#pragma once

#include "analysis/compare.hpp"
#include "models/pipeline/layer_cache.hpp"
#include "ui/state/document.hpp"
#include "ui/state/mask_preview.hpp"
#include "ui/state/work.hpp"

namespace brownian::ui {

struct Message {
  std::string text;
  bool error = false;
  Stopwatch age;
};

class Session {
 public:
  Session(gl::Device& device, Scene first, Backend initialBackend, const Tuning& tuning);

  Document document;
  const Scene& scene = document.scene();
  Backend backend;
  bool backendChosen = true;               ///< false until the user has named one
  bool debug = false;                      ///< run the reference beside the backend, and compare them
  bool beforeSteps = false;                ///< show the field without its layers
  std::optional<std::size_t> pickedLayer;  ///< the one that the panel has open, as an index into layersOf()
  bool playing = true;
  bool dragging = false;  ///< whether the mouse is down, so that more edits are likely to follow
  double speed = 1;       ///< of growth, in its units per second
  std::vector<Message> messages;

  /// Call when the document has a new scene, to grow that from the start.
  void startOver();
  /// Runs everything again, and reads its files again.
  void restart();
  void singleStep();
  /// Advances the runs for their part of this frame.
  void update(double elapsed);

  /// That of the run which is shown. Debug mode does not compare the reference with itself, and a model that is too
  /// slow in a software renderer runs on `cpu` unless a backend was chosen.
  Backend wantedBackend() const;
  /// What can be drawn now: `scene`, or the one before it while that has nothing to show yet.
  const Scene& drawnScene() const { return drawnScene_; }
  /// Null for an endless landscape, and before the first result.
  Work* shown() { return beforeSteps && before_ && before_->run().finished() ? before_.get() : shown_.get(); }
  /// The same, but null for a draft.
  Work* shownWhole() { return shown() != nullptr && shown()->draftStep ? nullptr : shown(); }
  bool hasPicture() const { return endless_ || shown_; }
  /// In debug mode, once it has something to show.
  Work* reference() { return reference_ && reference_->run().showable() ? reference_.get() : nullptr; }
  const std::optional<Comparison>& comparison() const { return comparison_; }
  /// That of `pickedLayer`, once the layer's input is ready.
  const MaskPreview& maskPreview() const { return mask_; }
  const LayerCache::Counts& cacheCounts() const { return cache_.counts; }
  /// Of a result that is not watched as it grows; empty when there is none under way.
  std::optional<double> progress();
  /// How far the scene has grown, once the GPU has finished what it was given.
  int settledGrowth();
  bool busy();
  /// How much of the next unit of growth is due.
  float trailFraction();

  void tell(std::string text, bool error = false);
  /// Call after a good frame: this scene is the one to go back to.
  void confirm();
  /// Reports an error and goes back to the last good scene. False if there is none.
  bool recover(const std::exception& error);

  /// Drops all that the GPU made, and keeps the scene. Nothing runs until resume(), or a change of scene or backend.
  void halt(std::string reason);
  /// Empty unless halted.
  std::string whyHalted() const { return halt_ ? halt_->reason : ""; }
  /// Growth catches up with where it was.
  void resume() { halt_.reset(); }

 private:
  bool grows() const { return scene.model->growth.has_value(); }
  /// Null unless one walker is followed.
  Diffusion* followed();
  /// Raises the target by what is due in this frame.
  void pace(double elapsed);
  void startWhatIsMissing();
  bool tryRepaint();
  bool trySteer();
  bool tryRedraw();
  /// Whether the mouse is down and has edited the scene just now.
  bool isDraggingAnEdit() const;
  /// Whether the run after `latest` should be a draft.
  bool wantsDraft(const Work& latest) const;
  void showDraft();
  void dropRuns();
  std::unique_ptr<Work> startWork(const Scene& of, Backend on);
  void followMask();
  std::array<Work*, 5> works() const {
    return {pending_.get(), shown_.get(), reference_.get(), before_.get(), maskInput_.get()};
  }
  /// The run to advance next, if any, and how far.
  std::pair<Work*, int> mostBehind();
  void work(double seconds);
  void compareIfDue();

  gl::Device& device_;
  Tuning tuning_;
  LayerCache cache_;
  Scene drawnScene_;
  std::optional<std::pair<Scene, Backend>> good_;
  struct Halt {
    std::string reason;
    Scene scene;
    Backend backend;
  };
  std::optional<Halt> halt_;
  double lastElapsed_ = 1;
  bool endless_ = false;
  bool restart_ = false;
  std::unique_ptr<Work> shown_;
  std::unique_ptr<Work> pending_;
  std::unique_ptr<Work> reference_;
  std::unique_ptr<Work> before_;
  std::unique_ptr<Work> maskInput_;  ///< the scene up to `pickedLayer`
  MaskPreview mask_;
  double target_ = 0;  ///< how far growth should be
  double walked_ = 0;  ///< the fraction of its walk that a followed walker has made
  std::uint64_t walkerVersion_ = 0;
  std::string lastStop_;
  std::uint64_t revision_ = 0;  ///< of the document, when `sinceEdit_` started
  Stopwatch sinceEdit_;
  std::optional<Comparison> comparison_;
  std::uint64_t comparedVersion_ = 0;
};

}  // namespace brownian::ui

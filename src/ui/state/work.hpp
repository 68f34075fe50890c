#pragma once

#include "render/drawable.hpp"

namespace brownian::ui {

/// A run in the window, what it was started from, and what it has cost.
class Work {
 public:
  Work(gl::Device& device, Scene from, Backend on, Tuning tuning);

  Run& run() { return drawable_->run(); }
  Drawable& drawable() { return *drawable_; }

  /// Takes in what the GPU has finished. From now on a batch should take `allowance` seconds. With `waits`, each
  /// is waited for, so that the result is always that of done(), and seconds() can be compared with the CPU's.
  void beginFrame(double allowance, bool waits);
  /// One slice. False if the GPU has enough work for this frame.
  bool advance(int limit);
  /// Waits for the batches in flight.
  void settle() { queue_.drain(); }
  bool inFlight() const { return !queue_.empty(); }
  /// Spent generating, without compiling shaders or waiting for the screen.
  double seconds() const { return hostSeconds_ + queue_.unseenSeconds(); }

  Scene scene;
  Backend backend;
  Stopwatch age;
  std::size_t notesTold = 0;
  /// Set if it is a draft of `scene`: how many samples of the whole result lie between two of its own.
  std::optional<double> draftStep;
  Notes notesKnown;        ///< that the user has had already, about the same features
  bool usedCache = false;  ///< whether it started from the cached result of a layer

  /// The run's notes. A draft has those of the last whole result instead, since its own may not hold for that.
  Notes notesOfWholeResult() { return draftStep ? notesKnown : run().notes(); }

 private:
  gl::Device& device_;
  gl::Queue queue_;
  std::unique_ptr<Drawable> drawable_;
  double hostSeconds_ = 0;
};

}  // namespace brownian::ui

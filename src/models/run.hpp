#pragma once

#include <limits>
#include <map>
#include <memory>
#include <optional>

#include "core/results/result.hpp"
#include "models/diffusion.hpp"

namespace brownian {

namespace gl {
class Queue;
}
class EnsembleBatch;
class LayerCache;
struct DeviceResult;
class Settings;
struct Feature;
struct Stroke;

/// Ways to schedule the work. None of them changes a result; 0 lets the backend choose.
struct Tuning {
  int window = 0;  ///< walkers in flight at once
  int budget = 0;  ///< moves per walker per dispatch
  /// The queue that `gpu` submits to, for a caller that must not wait for the GPU. It must outlive the run, and serve
  /// no other.
  gl::Queue* queue = nullptr;
  /// If set, a cluster on `gpu` grows only in EnsembleBatch::run(), together with the others that have joined it.
  EnsembleBatch* ensemble = nullptr;
  int threads = 0;              ///< the most threads that one cluster on `cpu` uses
  LayerCache* cache = nullptr;  ///< if set, layers reuse the results in it and add theirs. It must outlive the run
  int groupSize = 0;            ///< DLA walkers in a work group on `gpu`: 1 or 32
};

/// A walker's path, in the result's own coordinates.
using Trail = std::vector<vec3>;

/// A model at work on one backend. Work is counted in the model's own unit: particles, ticks, tiles.
class Run {
 public:
  static constexpr int kNoLimit = std::numeric_limits<int>::max();

  virtual ~Run() = default;

  /// Works for a few milliseconds and never beyond `limit`. A call may end without raising done().
  virtual void advance(int limit) = 0;
  virtual int done() const = 0;
  /// What done() will be once the batches in flight have finished. It differs from done() only with Tuning::queue.
  virtual int queued() const { return done(); }
  virtual int total() const = 0;
  /// Why the growth ended before total(), as a sentence; otherwise empty.
  virtual std::string stopReason() const { return {}; }
  virtual bool finished() const { return done() >= total() || !stopReason().empty(); }
  struct Activity {
    std::string_view name;
    double fraction;
  };
  /// What it is doing. A run may have more to do once done() has reached total(), for which `limit` must be higher.
  virtual Activity activity() const { return {"Generating", static_cast<double>(done()) / max(total(), 1)}; }
  /// Whether it is of a kind that can end before total().
  virtual bool mayStopEarly() const { return false; }
  /// The layout of the height field after all its layers, as soon as that is known. Throws if a layer cannot run.
  virtual std::optional<FieldLayout> plannedLayout() { return std::nullopt; }
  /// Whether the result so far is worth drawing.
  virtual bool showable() const { return true; }

  /// The result so far. On the GPU this waits and reads it back, which may raise done().
  virtual const Result& result() = 0;
  /// As result(), but it may move the data out. The run must not be used afterwards.
  virtual Result takeResult() { return result(); }
  /// The result as it was a few frames ago, for a caller that asks every frame and must not wait.
  virtual const Result& recentResult() { return result(); }
  /// The result where it lies on the GPU, or null if it lies in main memory.
  virtual const DeviceResult* onDevice() { return nullptr; }
  /// For a finished run that is kept for its result on the GPU. Frees what result() and onDevice() do not need, and
  /// returns the bytes that it keeps beside those two. From then on the run may outlive Tuning::queue.
  virtual std::size_t freeScratch() { return 0; }

  /// The paths of the walkers that come next.
  virtual std::vector<Trail> trails() { return {}; }
  /// Null unless it can also show probes, the walkers' density and single walks.
  virtual Diffusion* diffusion() { return nullptr; }
  /// For walkers: makes their whole paths on this backend, however far the run is. It must not outlive the run.
  virtual PathReader pathReader() { return {}; }
  /// Figures for --stats.
  virtual std::map<std::string, std::int64_t> counters() { return {}; }
  /// Things the user should know, such as voids that were filled.
  virtual std::vector<std::string> notes() const { return {}; }
  /// Takes all the strokes of the model's brush, after an edit. False if the run must start again to show them.
  virtual bool repaint(const std::vector<Stroke>& /*strokes*/) { return false; }
  /// For a model with `steerable` options: takes settings whose changes differ from its own only from done() on. No
  /// batch may be in flight.
  virtual void steer(const Settings& /*settings*/) {}
  /// Takes all the features of the scene, after an edit of those that act on the finished land, and returns the samples
  /// that have changed. Empty if the run must start again to show them.
  virtual std::optional<Rect> redraw(const std::vector<Feature>& /*features*/) { return std::nullopt; }
};

/// A result that is already made.
class FinishedRun final : public Run {
 public:
  /// `units` is the work that it stands for.
  explicit FinishedRun(Result result, int units = 1) : result_(std::move(result)), units_(units) {}
  void advance(int /*limit*/) override {}
  int done() const override { return units_; }
  int total() const override { return units_; }
  const Result& result() override { return result_; }

 private:
  Result result_;
  int units_;
};

/// Advances to `limit`, or to the end.
inline void runTo(Run& run, int limit = Run::kNoLimit, const Progress& progress = ignoreProgress) {
  while (!run.finished() && run.done() < limit) {
    progress(run.activity().name, run.activity().fraction);
    run.advance(limit);
  }
}

}  // namespace brownian

#include "cli/ensemble.hpp"

#include <atomic>
#include <mutex>

#include "cli/terminal.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "models/gpu_pacer.hpp"

namespace brownian::cli {
namespace {

class Ensemble {
 public:
  Ensemble(const Scene& scene, int runs, const Progress& progress)
      : measured(runs), scene_(scene), progress_(progress) {}

  /// A run at work. Several threads may each step their own.
  struct Place {
    std::unique_ptr<Run> run;
    int index = 0;
    double fraction = 0;
  };

  /// False once there is nothing left for it to do.
  bool step(Place& place, const Producer& producer) {
    if (!place.run && !fill(place, producer)) return false;
    if (place.run->finished()) {
      finish(place);
      return true;
    }
    place.run->advance(Run::kNoLimit);
    if (place.index == 0) sayNotesOf(*place.run);
    report(place, place.run->activity().fraction);
    return true;
  }

  std::vector<MeasuredRun> measured;

 private:
  /// One at a time, since the readers of shapes are not all safe in threads.
  bool fill(Place& place, const Producer& producer) {
    const std::lock_guard lock(mutex_);
    if (started_ == std::ssize(measured)) return false;
    Scene scene = scene_;
    scene.settings.as<Seed>().seed += started_;
    place = {producer.start(scene), started_++};
    return true;
  }

  void finish(Place& place) {
    const std::unique_ptr<Run> run = std::move(place.run);
    MeasuredRun& outcome = measured[place.index];
    outcome = {measure(run->result()), run->stopReason()};
    if (place.index == 0) sayNotesOf(*run);
    report(place, 1);
    if (outcome.measurement.laws[0].estimate) return;
    const std::lock_guard lock(mutex_);
    say(outcome.stopReason);
    throw InputError("This {} is too small or too flat to measure; make it larger.", scene_.model->name);
  }

  void sayNotesOf(const Run& run) {
    const Notes notes = run.notes();
    const std::lock_guard lock(mutex_);
    sayNew(notes);
  }

  void report(Place& place, double fraction) {
    const std::lock_guard lock(mutex_);
    runsDone_ += fraction - std::exchange(place.fraction, fraction);
    progress_("Measuring", runsDone_ / static_cast<double>(measured.size()));
  }

  const Scene& scene_;
  const Progress& progress_;
  std::mutex mutex_;
  int started_ = 0;
  double runsDone_ = 0;
};

/// Together they take no more memory than the largest single cluster, or on a GPU a tenth of that.
int runsAtOnce(const Scene& scene, int runs, Backend backend) {
  constexpr int kOnGpu = 16;  // each keeps 16 MB of traces
  if (scene.model->kind != Kind::ParticleSet) return 1;
  const int particles = scene.model->growth->total.in(scene.settings);
  const bool onGpu = backend == Backend::Gpu;
  return clamp((onGpu ? 10'000'000 : 100'000'000) / particles, 1, min(runs, onGpu ? kOnGpu : threadCount()));
}

}  // namespace

std::vector<MeasuredRun> measureRuns(const Scene& scene, int runs, Machine& machine, Backend backend,
                                     const Progress& progress) {
  Ensemble ensemble(scene, runs, progress);
  const int atOnce = runsAtOnce(scene, runs, backend);
  std::optional<EnsembleBatch> batch;
  if (backend == Backend::Gpu && atOnce > 1) batch.emplace(machine.computeDevice());
  const Producer producer = machine.producer(backend, batch ? &*batch : nullptr, threadCount() / atOnce);
  std::vector<Ensemble::Place> places(atOnce);
  if (batch) {
    for (bool working = true; std::exchange(working, false); batch->run()) {
      for (Ensemble::Place& place : places) working |= ensemble.step(place, producer);
    }
    return std::move(ensemble.measured);
  }
  std::atomic<bool> failed{false};
  parallelFor(atOnce, [&](int index) {
    try {
      while (!failed && ensemble.step(places[index], producer)) {
      }
    } catch (...) {
      failed = true;
      throw;
    }
  });
  return std::move(ensemble.measured);
}

}  // namespace brownian::cli

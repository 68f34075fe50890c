#include "cli/ensemble.hpp"

#include <atomic>
#include <mutex>

#include "cli/terminal.hpp"
#include "core/system/parallel.hpp"
#include "models/gpu_pacer.hpp"

namespace brownian::cli {
namespace {

class EnsembleWork {
 public:
  EnsembleWork(const Ensemble& ensemble, const Progress& progress) : ensemble_(ensemble), progress_(progress) {}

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

 private:
  /// One at a time, since the readers of shapes are not all safe in threads.
  bool fill(Place& place, const Producer& producer) {
    const std::lock_guard lock(mutex_);
    if (started_ == ensemble_.count) return false;
    place = {producer.start(ensemble_.sceneAt(started_)), started_};
    ++started_;
    return true;
  }

  void finish(Place& place) {
    place.run->result();
    if (place.index == 0) sayNotesOf(*place.run);
    ensemble_.finish(place.index, std::move(place.run));
    report(place, 1);
  }

  void sayNotesOf(const Run& run) {
    const Notes notes = run.notes();
    const std::lock_guard lock(mutex_);
    sayNew(notes);
  }

  void report(Place& place, double fraction) {
    const std::lock_guard lock(mutex_);
    runsDone_ += fraction - std::exchange(place.fraction, fraction);
    progress_("Generating", runsDone_ / ensemble_.count);
  }

  const Ensemble& ensemble_;
  const Progress& progress_;
  std::mutex mutex_;
  int started_ = 0;
  double runsDone_ = 0;
};

/// Together they take no more memory than the largest single cluster, or on a GPU a tenth of that.
int runsAtOnce(const Ensemble& ensemble, Backend backend) {
  constexpr int kOnGpu = 16;  // each keeps 16 MB of traces
  const Model& model = *ensemble.sceneAt(0).model;
  if (model.kind != Kind::ParticleSet || !model.growth) return 1;
  const int runs = ensemble.count;
  int particles = 1;
  for (int i = 0; i < runs; ++i) particles = max(particles, model.growth->total.in(ensemble.sceneAt(i).settings));
  const bool onGpu = backend == Backend::Gpu;
  return clamp((onGpu ? 10'000'000 : 100'000'000) / particles, 1, min(runs, onGpu ? kOnGpu : threadCount()));
}

}  // namespace

void runEnsemble(const Ensemble& ensemble, Machine& machine, Backend backend, const Progress& progress) {
  EnsembleWork work(ensemble, progress);
  const int atOnce = runsAtOnce(ensemble, backend);
  std::optional<EnsembleBatch> batch;
  if (backend == Backend::Gpu && atOnce > 1) batch.emplace(machine.computeDevice());
  const Producer producer = machine.producer(backend, batch ? &*batch : nullptr, threadCount() / atOnce);
  std::vector<EnsembleWork::Place> places(atOnce);
  if (batch) {
    for (bool working = true; std::exchange(working, false); batch->run()) {
      for (EnsembleWork::Place& place : places) working |= work.step(place, producer);
    }
    return;
  }
  std::atomic<bool> failed{false};
  parallelFor(atOnce, [&](int index) {
    try {
      while (!failed && work.step(places[index], producer)) {
      }
    } catch (...) {
      failed = true;
      throw;
    }
  });
}

}  // namespace brownian::cli

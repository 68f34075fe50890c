#include "ui/state/work.hpp"

namespace brownian::ui {

Work::Work(gl::Device& device, Scene from, Backend on, Tuning tuning)
    : scene(std::move(from)), backend(on), device_(device), queue_(device) {
  const gl::WorkClock clock(device);
  tuning.queue = &queue_;
  drawable_ = std::make_unique<Drawable>(device, makeProducer(on, &device, tuning).start(scene));
  hostSeconds_ = clock.seconds() - clock.waiting();
}

void Work::beginFrame(double allowance, bool waits) {
  queue_.allowance = allowance;
  queue_.waits = waits;
  waits ? queue_.drain() : queue_.poll();
}

bool Work::advance(int limit) {
  if (queue_.full()) return false;
  if (queue_.waits && backend == Backend::Gpu) device_.finish();  // the last frame, and its wait for the screen
  const gl::WorkClock clock(device_);
  run().advance(limit);
  hostSeconds_ += clock.seconds() - (queue_.waits ? 0 : clock.waiting());
  return !inFlight();
}

}  // namespace brownian::ui

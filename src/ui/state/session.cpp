#include "ui/state/session.hpp"

#include "core/error.hpp"

namespace brownian::ui {
namespace {

Scene withoutSteps(Scene scene) {
  for (const Step* step : activeSteps(scene.settings)) step->turn(scene.settings, false);
  return scene;
}

}  // namespace

Work::Work(gl::Device& device, const Scene& from, Backend on, const Tuning& tuning)
    : scene(from), backend(on), feed(device, makeProducer(on, &device, tuning).start(from)) {}

void Work::advance(int limit) {
  const Stopwatch clock;
  run().advance(limit);
  seconds += clock.seconds();
}

Session::Session(gl::Device& device, Scene first, Backend initialBackend, const Tuning& tuning)
    : scene(first), backend(initialBackend), device_(device), tuning_(tuning), drawable_(first) {
  load(std::move(first));
}

void Session::load(Scene other) {
  scene = std::move(other);
  beforeSteps = false;
  constexpr double kSecondsToGrow = 15;
  if (const auto& growth = scene.model->growth)
    speed = std::max(growth->total.in(scene.settings) / kSecondsToGrow, 1.0);
  restart();
  playing = true;
}

void Session::restart() {
  restart_ = true;
  target_ = 0;
}

void Session::singleStep() {
  playing = false;
  if (shown_) target_ = shown_->run().done() + 1;
}

void Session::tell(std::string text, bool error) {
  std::erase_if(messages, [&](const Message& message) { return message.text == text; });
  messages.push_back({std::move(text), error, {}});
}

void Session::confirm() {
  if (hasPicture() && !pending_ && !progress()) good_ = {scene, backend};
}

bool Session::recover(const std::exception& error) {
  const bool wasGood = good_ && !debug && good_->first.sameResult(scene) && good_->second == backend;
  if (!good_) return false;
  tell(messageOf(error), true);
  pending_.reset();
  reference_.reset();
  before_.reset();
  debug = beforeSteps = false;
  std::tie(scene, backend) = *good_;
  drawable_ = shown_ && shown_->scene.model != scene.model ? shown_->scene : scene;
  endless_ = !shown_ && scene.isEndless();
  if (wasGood) playing = false;  // it is this growth itself that failed, so what grew is kept and goes no further
  if (wasGood && shown_) target_ = shown_->run().done();
  restart_ = false;
  return true;
}

bool Session::tryRepaint() {
  const std::optional<Brush>& brush = scene.model->brush;
  if (!brush || !shown_ || pending_ || shown_->scene.model != scene.model) return false;
  Scene painted = shown_->scene;
  painted.settings.as<Painting>() = scene.settings.as<Painting>();
  if (!painted.sameResult(scene)) return false;
  const std::vector<Stroke> strokes = brush->strokesIn(scene.settings);
  return std::ranges::all_of(std::array{shown_.get(), reference_.get()}, [&](Work* work) {
    if (work == nullptr) return true;
    if (!work->run().repaint(strokes)) return false;
    work->scene = scene;
    work->reported = false;
    work->feed.touch();
    return true;
  });
}

void Session::startWhatIsMissing() {
  const Work* latest = pending_ ? pending_.get() : shown_.get();
  const bool sameSetting = latest != nullptr && !restart_ && latest->backend == wantedBackend();
  // While a slider is dragged, a run that is nearly done may finish, so that something shows.
  const bool finishing =
      sameSetting && pending_ && pending_->scene.model == scene.model && pending_->age.seconds() < 0.4;
  if (!finishing && !(sameSetting && (latest->scene.sameResult(scene) || tryRepaint()))) {
    if (shown_ && shown_->scene.model == scene.model && shown_->run().done() >= shown_->run().total() && !restart_)
      target_ = Run::kNoLimit;
    pending_.reset();
    reference_.reset();
    before_.reset();
    comparison_.reset();
    pending_ = std::make_unique<Work>(device_, scene, wantedBackend(), tuning_);
    restart_ = false;
  }
  if (debug && !reference_)
    reference_ = std::make_unique<Work>(device_, (pending_ ? pending_ : shown_)->scene, Backend::Reference, tuning_);
  if (beforeSteps && !before_) before_ = std::make_unique<Work>(device_, withoutSteps(scene), backend, tuning_);
}

/// One slice of whichever run is most behind. False if none has anything to do.
bool Session::advanceOnce() {
  if (pending_ && pending_->run().showable()) shown_ = std::move(pending_);
  const auto tryAdvance = [](Work* work, int limit) {
    if (work == nullptr || work->run().finished() || work->run().done() >= limit) return false;
    work->advance(limit);
    return true;
  };
  if (tryAdvance(pending_.get(), Run::kNoLimit) || tryAdvance(before_.get(), Run::kNoLimit)) return true;
  if (!grows()) return tryAdvance(shown_.get(), Run::kNoLimit) || tryAdvance(reference_.get(), Run::kNoLimit);
  // The reference keeps in step with the GPU, so that the two can be compared as they grow.
  if (tryAdvance(reference_.get(), shown_->run().done())) return true;
  compareIfDue();
  return tryAdvance(shown_.get(), static_cast<int>(std::min<double>(target_, Run::kNoLimit)));
}

void Session::compareIfDue() {
  if (!reference_ || pending_ || comparedVersion_ == shown_->feed.version()) return;
  Run& gpu = shown_->run();
  Run& plain = reference_->run();
  if (grows() ? plain.done() < gpu.done() && !plain.finished() : !plain.finished() || !gpu.finished()) return;
  comparison_ = compare(plain.result(), gpu.result());
  comparedVersion_ = shown_->feed.version();
}

void Session::update(double elapsed) {
  if (!debug) {
    reference_.reset();
    comparison_.reset();
    comparedVersion_ = 0;
  }
  if (!debug && scene.isEndless()) {
    endless_ = true;
    shown_.reset();
    pending_.reset();
    drawable_ = scene;
    return;
  }
  startWhatIsMissing();
  if (grows() && playing && !pending_) {
    // The speed rises with what has grown, so that the first steps can be seen. The target stays within a quarter of a
    // second of the growth, so that a slow backend does not go on working after a pause.
    const double done = shown_->run().done();
    if (target_ < done + 1 + speed / 4) target_ = std::max(target_, done) + std::min(speed, 40 + 1.5 * done) * elapsed;
  }

  const double budget = std::clamp(0.5 * elapsed, 0.008, 0.06);
  for (const Stopwatch clock; advanceOnce() && clock.seconds() < budget;) {
  }
  if (pending_ && pending_->run().showable()) shown_ = std::move(pending_);
  compareIfDue();
  if (shown_ && shown_->scene.model == scene.model) {
    endless_ = false;
    drawable_ = scene;
  }
  if (shown_ && shown_->run().finished() && !std::exchange(shown_->reported, true)) {
    for (std::string& note : shown_->run().notes()) tell(std::move(note));
    if (!shown_->run().stopReason().empty()) tell(shown_->run().stopReason());
  }
}

std::optional<double> Session::progress() {
  for (Work* work : {pending_.get(), shown_.get(), reference_.get(), before_.get()}) {
    if (work != nullptr && !grows() && !work->run().finished())
      return static_cast<double>(work->run().done()) / work->run().total();
  }
  return std::nullopt;
}

bool Session::busy() {
  if (pending_ || progress()) return true;
  if (!shown_ || !grows()) return false;
  const bool behind = reference_ && !reference_->run().finished() && reference_->run().done() < shown_->run().done();
  return behind || (!shown_->run().finished() && (playing || shown_->run().done() + 1 <= target_));
}

float Session::trailShare() {
  constexpr double kSlow = 8;
  return shown_ && playing && speed < kSlow ? static_cast<float>(std::clamp(target_ - shown_->run().done(), 0.0, 1.0))
                                            : 1;
}

}  // namespace brownian::ui

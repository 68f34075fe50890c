#include "ui/state/session.hpp"

#include "core/error.hpp"
#include "models/features/feature_run.hpp"
#include "render/parts/followed_walk.hpp"

namespace brownian::ui {
namespace {

/// Whether the results of both differ in nothing but their features.
bool sameButForFeatures(Scene scene, const Scene& other) {
  if (scene.model != other.model || scene.model->kind != Kind::HeightField) return false;
  scene.settings.as<Features>() = other.settings.as<Features>();
  return scene.sameResult(other);
}

/// With only its first `count` layers, and only the features that those or the model read.
Scene truncated(Scene scene, std::size_t count) {
  std::vector<Layer>& layers = editableLayers(scene.settings);
  layers.erase(layers.begin() + static_cast<std::ptrdiff_t>(count), layers.end());
  std::erase_if(scene.settings.as<Features>().list, [&](const Feature& feature) {
    const auto paints = [&](const Layer& layer) { return Mask::parse(layer.options().mask).isPaintedBy(feature); };
    return !feature.actsBeforeLayers(scene.model->sketching.has_value()) && std::ranges::none_of(layers, paints);
  });
  return scene;
}

}  // namespace

Session::Session(gl::Device& device, Scene first, Backend initialBackend, const Tuning& tuning)
    : document(first),
      backend(initialBackend),
      device_(device),
      tuning_(tuning),
      drawnScene_(std::move(first)),
      mask_(device) {
  startOver();
}

Backend Session::wantedBackend() const {
  if (debug) return backend == Backend::Reference ? Backend::Cpu : backend;
  return !backendChosen && scene.model->slowInSoftware && device_.isSoftware() ? Backend::Cpu : backend;
}

void Session::startOver() {
  pickedLayer.reset();
  beforeSteps = false;
  constexpr double kSecondsToGrow = 15;
  if (const auto& growth = scene.model->growth)
    speed = std::max(growth->total.in(scene.settings) / kSecondsToGrow, 1.0);
  restart();
  playing = true;
}

void Session::restart() {
  resume();
  cache_.clear();
  maskInput_.reset();
  restart_ = true;
  target_ = 0;
}

void Session::singleStep() {
  playing = false;
  if (shown_) target_ = shown_->run().queued() + 1;
}

void Session::tell(std::string text, bool error) {
  std::erase_if(messages, [&](const Message& message) { return message.text == text; });
  messages.push_back({std::move(text), error, {}});
}

void Session::confirm() {
  if (hasPicture() && !pending_ && !progress() && !dragging) good_ = {scene, backend};
}

bool Session::recover(const std::exception& error) {
  const bool wasGood = good_ && !debug && good_->first.sameResult(scene) && good_->second == backend;
  if (!good_) return false;
  tell(messageOf(error), true);
  dropRuns();
  maskInput_.reset();
  if (dynamic_cast<const InputError*>(&error) == nullptr) cache_.clear();  // memory may have run out
  debug = beforeSteps = false;
  document.revertTo(good_->first);
  backend = good_->second;
  drawnScene_ = shown_ && shown_->scene.model != scene.model ? shown_->scene : scene;
  endless_ = !shown_ && !scene.needsRun();
  if (wasGood) playing = false;  // it is this growth itself that failed, so what grew is kept and goes no further
  if (wasGood && shown_) target_ = shown_->run().done();
  restart_ = false;
  return true;
}

void Session::halt(std::string reason) {
  halt_ = {std::move(reason), scene, backend};
  dropRuns();
  shown_.reset();
  maskInput_.reset();
  mask_.clear();
  cache_.clear();
  drawnScene_ = scene;
  endless_ = false;
}

/// All but the one that is shown.
void Session::dropRuns() {
  pending_.reset();
  reference_.reset();
  before_.reset();
  comparison_.reset();
}

bool Session::tryRepaint() {
  const std::optional<Brush>& brush = scene.model->brush;
  if (!brush || !shown_ || pending_ || shown_->scene.model != scene.model) return false;
  Scene painted = shown_->scene;
  painted.settings.as<Painting>() = scene.settings.as<Painting>();
  if (!painted.sameResult(scene)) return false;
  const std::vector<Stroke> strokes = strokesIn(scene.settings);
  return std::ranges::all_of(std::array{shown_.get(), reference_.get()}, [&](Work* work) {
    if (work == nullptr) return true;
    if (!work->run().repaint(strokes)) return false;
    work->scene = scene;
    work->notesTold = 0;
    work->drawable().touch();
    return true;
  });
}

bool Session::trySteer() {
  if (scene.model->steerable.empty() || !shown_ || pending_ || shown_->scene.model != scene.model) return false;
  Scene steered = shown_->scene;
  steered.settings.as<Changes>() = scene.settings.as<Changes>();
  if (!steered.sameResult(scene)) return false;
  const int now = settledGrowth();
  if (changesIn(shown_->scene.settings, now) != changesIn(scene.settings, now)) return false;
  for (Work* work : {shown_.get(), reference_.get()}) {
    if (work == nullptr) continue;
    work->run().steer(scene.settings);
    work->scene = scene;
  }
  return true;
}

int Session::settledGrowth() {
  if (!shown_ || pending_ || shown_->scene.model != scene.model) return 0;
  shown_->settle();
  return shown_->run().done();
}

bool Session::tryRedraw() {
  if (!shown_ || pending_ || debug || !sameButForFeatures(shown_->scene, scene)) return false;
  const std::vector<Feature>& features = listedFeatures(scene.settings);
  if (!differOnlyInLastStage(*scene.model, listedFeatures(shown_->scene.settings), features)) return false;
  const Notes before = shown_->run().notes();
  const std::optional<Rect> changed = shown_->run().redraw(features);
  if (!changed) return false;
  shown_->scene = scene;
  shown_->notesKnown = before;
  shown_->notesTold = 0;
  shown_->drawable().touch(*changed);
  return true;
}

bool Session::isDraggingAnEdit() const {
  constexpr double kPause = 0.6;  // seconds
  return dragging && sinceEdit_.seconds() < kPause;
}

bool Session::wantsDraft(const Work& latest) const {
  if (!scene.model->sketching || debug || !isDraggingAnEdit() || latest.scene.model != scene.model) return false;
  const auto modelKeyOf = [&](const Scene& of) { return stageKeys(*of.model, of.settings, {}, backend)[0]; };
  return latest.draftStep || modelKeyOf(latest.scene) != modelKeyOf(scene);
}

/// It is made at once, on `cpu`, whose result is that of any backend.
void Session::showDraft() {
  const Scene coarse = scene.draft();
  auto draft = std::make_unique<Work>(device_, coarse, Backend::Cpu, Tuning{});
  runTo(draft->run());
  const FieldLayout whole =
      layoutAfterLayers(scene.model->source(scene.settings, Backend::Cpu)->layout(), scene.settings);
  draft->draftStep = std::get<HeightField>(draft->run().result()).layout.spacing.x / whole.spacing.x;
  draft->scene = scene;
  draft->backend = wantedBackend();
  if (shown_) draft->notesKnown = shown_->notesOfWholeResult();
  dropRuns();
  shown_ = std::move(draft);
}

std::unique_ptr<Work> Session::startWork(const Scene& of, Backend on) {
  // Debug mode times the backends, so it runs every layer.
  Tuning tuning = tuning_;
  tuning.cache = debug || of.model->kind != Kind::HeightField ? nullptr : &cache_;
  const int hits = cache_.counts.hits;
  auto work = std::make_unique<Work>(device_, of, on, tuning);
  work->usedCache = cache_.counts.hits > hits;
  return work;
}

void Session::followMask() {
  const std::vector<Layer> layers = pickedLayer && !endless_ ? layersOf(scene.settings) : std::vector<Layer>();
  if (!pickedLayer || *pickedLayer >= layers.size()) {
    maskInput_.reset();
    return mask_.clear();
  }
  const Scene input = truncated(scene, *pickedLayer);
  if (!maskInput_ || !maskInput_->scene.sameResult(input)) {
    maskInput_.reset();
    mask_.clear();
    // Until the scene's own run has ended, the input may not be in the cache yet.
    if (pending_ || progress()) return;
    maskInput_ = startWork(input, backend);
  }
  if (maskInput_->run().finished())
    mask_.update(layers[*pickedLayer].options(), listedFeatures(scene.settings), maskInput_->drawable());
}

void Session::startWhatIsMissing() {
  const Work* latest = pending_ ? pending_.get() : shown_.get();
  const bool sameSetting =
      latest != nullptr && !restart_ && latest->backend == wantedBackend() && !(debug && latest->usedCache);
  const bool isCurrent = sameSetting && latest->scene.sameResult(scene);
  if (sameSetting && wantsDraft(*latest)) {
    if (!isCurrent) showDraft();
    return;
  }
  // While a slider is dragged, a run that is nearly done may finish, so that something shows.
  const bool finishing =
      sameSetting && pending_ && pending_->scene.model == scene.model && pending_->age.seconds() < 0.4;
  if (!finishing && !(sameSetting && !latest->draftStep && (isCurrent || tryRepaint() || trySteer() || tryRedraw()))) {
    // Layers are too slow to follow a stroke, so they wait for its end.
    const bool drawn = sameSetting && sameButForFeatures(latest->scene, scene);
    if (drawn && isDraggingAnEdit() && !activeSteps(scene.settings).empty() &&
        !differOnlyInLastStage(*scene.model, listedFeatures(latest->scene.settings), listedFeatures(scene.settings)))
      return;
    if (shown_ && shown_->scene.model == scene.model && shown_->run().done() >= shown_->run().total() && !restart_)
      target_ = Run::kNoLimit;
    dropRuns();
    pending_ = startWork(scene, wantedBackend());
    if (drawn && shown_) pending_->notesKnown = shown_->notesOfWholeResult();
    restart_ = false;
  }
  if (debug && !reference_) reference_ = startWork((pending_ ? pending_ : shown_)->scene, Backend::Reference);
  if (beforeSteps && !before_) before_ = startWork(truncated(scene, 0), backend);
}

std::pair<Work*, int> Session::mostBehind() {
  const auto isBehind = [](const std::unique_ptr<Work>& work, int limit) {
    return work && !work->run().finished() && work->run().done() < limit;
  };
  for (const std::unique_ptr<Work>* work : {&pending_, &before_}) {
    if (isBehind(*work, Run::kNoLimit)) return {work->get(), Run::kNoLimit};
  }
  if (!grows()) {
    for (const std::unique_ptr<Work>* work : {&shown_, &reference_, &maskInput_}) {
      if (isBehind(*work, Run::kNoLimit)) return {work->get(), Run::kNoLimit};
    }
    return {};
  }
  // The reference keeps in step with the backend, so that the two can be compared as they grow.
  if (isBehind(reference_, shown_->run().done())) return {reference_.get(), shown_->run().done()};
  compareIfDue();
  const auto target = static_cast<int>(std::min<double>(target_, Run::kNoLimit));
  return {isBehind(shown_, target) ? shown_.get() : nullptr, target};
}

void Session::work(double seconds) {
  for (Work* each : works()) {
    if (each != nullptr) each->beginFrame(seconds, debug);
  }
  // A slice that reads a result back may have to wait for the screen's refresh first. That happens once in a frame, so
  // the longest wait is not counted.
  double spent = 0;
  double longestWait = 0;
  for (bool more = true;;) {
    if (pending_ && pending_->run().showable()) shown_ = std::move(pending_);
    if (!more || spent - longestWait >= seconds) return;
    const gl::WorkClock clock(device_);
    const auto [next, limit] = mostBehind();
    more = next != nullptr && next->advance(limit);
    spent += clock.seconds();
    longestWait = std::max(longestWait, clock.waiting());
  }
}

void Session::compareIfDue() {
  if (!reference_ || pending_ || comparedVersion_ == shown_->drawable().version()) return;
  Run& fast = shown_->run();
  Run& plain = reference_->run();
  if (grows() ? plain.done() < fast.done() && !plain.finished() : !plain.finished() || !fast.finished()) return;
  comparison_ = compare(plain.result(), fast.result(), nameOf(shown_->backend));
  comparedVersion_ = shown_->drawable().version();
}

Diffusion* Session::followed() {
  return shown_ && shown_->scene.model == scene.model && scene.look().follow ? shown_->run().diffusion() : nullptr;
}

void Session::pace(double elapsed) {
  const double done = shown_->run().done();
  if (Diffusion* diffusion = followed()) {
    if (std::exchange(walkerVersion_, shown_->drawable().version()) != shown_->drawable().version()) walked_ = 0;
    walked_ += elapsed / FollowedWalk(diffusion->nextWalk()).seconds();
    if (walked_ < 1) return;
    target_ = done + 1;
    // No more can stick to a finished cluster, so its walker sets off again.
    if (shown_->run().finished()) walked_ = 0;
    return;
  }
  // The speed rises with what has grown, so that the first steps can be seen. The target stays within a quarter of a
  // second of the growth, so that a slow backend does not go on working after a pause.
  if (target_ < done + 1 + speed / 4) target_ = std::max(target_, done) + std::min(speed, 40 + 1.5 * done) * elapsed;
}

void Session::update(double elapsed) {
  if (halt_ && halt_->scene.sameResult(scene) && halt_->backend == backend) return;
  resume();
  if (std::exchange(revision_, document.revision()) != document.revision()) sinceEdit_ = {};
  if (!debug) {
    reference_.reset();
    comparison_.reset();
    comparedVersion_ = 0;
  }
  if (!debug && !scene.needsRun()) {
    endless_ = true;
    shown_.reset();
    pending_.reset();
    drawnScene_ = scene;
    return followMask();
  }
  startWhatIsMissing();
  if (grows() && playing && !pending_) pace(elapsed);

  // Half of a frame. One slow frame must not make the next one slow too, or they would stay so.
  work(std::clamp(0.5 * std::min(elapsed, std::exchange(lastElapsed_, elapsed)), 0.003, 0.06));
  compareIfDue();
  if (shown_ && shown_->scene.model == scene.model) {
    endless_ = false;
    drawnScene_ = scene;
  }
  followMask();
  if (!shown_ || shown_->draftStep || (dragging && !grows())) return;
  std::vector<std::string> notes = shown_->run().notes();
  if (const std::string stop = shown_->run().stopReason(); shown_->run().finished() && !stop.empty()) {
    // Each stroke of a brush ends with another count, and only the last holds.
    if (stop != lastStop_) std::erase_if(messages, [&](const Message& message) { return message.text == lastStop_; });
    notes.push_back(lastStop_ = stop);
  }
  for (std::size_t& told = shown_->notesTold; told < notes.size(); ++told) {
    if (std::ranges::count(shown_->notesKnown, notes[told]) == 0) tell(notes[told]);
  }
}

std::optional<double> Session::progress() {
  for (Work* work : works()) {
    if (work != nullptr && !grows() && !work->run().finished())
      return static_cast<double>(work->run().done()) / work->run().total();
  }
  return std::nullopt;
}

bool Session::busy() {
  if (pending_ || progress() || (shown_ && (shown_->inFlight() || shown_->draftStep))) return true;
  if (shown_ && isDraggingAnEdit()) return true;
  if (!shown_ || !grows()) return false;
  if (playing && followed() != nullptr) return true;
  const bool behind = reference_ && !reference_->run().finished() && reference_->run().done() < shown_->run().done();
  return behind || (!shown_->run().finished() && (playing || shown_->run().done() + 1 <= target_));
}

float Session::trailFraction() {
  constexpr double kSlow = 8;
  if (followed() != nullptr)
    return walkerVersion_ == shown_->drawable().version() ? static_cast<float>(std::min(walked_, 0.9999)) : 0;
  return shown_ && playing && speed < kSlow ? static_cast<float>(std::clamp(target_ - shown_->run().done(), 0.0, 1.0))
                                            : 1;
}

}  // namespace brownian::ui

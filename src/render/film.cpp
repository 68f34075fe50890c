#include "render/film.hpp"

#include "scene/daylight.hpp"
#include "scene/scene_file.hpp"

namespace brownian {
namespace {

/// A software renderer takes seconds for each. `low` is for previews.
int mostSamplesFor(const FilmOptions& options, bool software) {
  if (options.samples || options.quality.detail == Detail::Low) return options.samples.value_or(1);
  return software ? (options.frames == 1 ? 8 : 4) : 64;
}

}  // namespace

int usualFrames(const Scene& scene, int framesPerSecond) {
  const double seconds = CameraPath{scene.viewpoint().keys}.seconds();
  return seconds > 0 ? nearest(seconds * framesPerSecond) + 1 : 240;
}

Film::Film(gl::Device& device, Backend backend, const Tuning& tuning, Scene scene, FilmOptions options)
    : device_(device),
      scene_(std::move(scene)),
      options_(std::move(options)),
      producer_(makeProducer(backend, &device, tuning)),
      viewer_(device, backend),
      path_(CameraPath{scene_.viewpoint().keys, scene_.isGlobe()}),
      mostSamples_(mostSamplesFor(options_, device.isSoftware())) {
  device.checkTextureSize(options_.resolution, "picture");
  std::vector<Path> files;
  for (const Path& path : options_.outputs)
    std::ranges::move(FrameWriter::filesFor(path, options_.frames), std::back_inserter(files));
  checkWritable(files);
  backups_ = SourceBackups(scene_, files);
  for (const Path& path : options_.outputs) {
    writers_.push_back(std::make_unique<FrameWriter>(path, options_.resolution, options_.framesPerSecond,
                                                     options_.frames, scene_.look().isTransparent(), &batch_));
    addNew(notes_, writers_.back()->notes());
  }
  const Model& model = *scene_.model;
  if (model.levelCount != nullptr && options_.frames > 1 && (options_.playsLevels || model.kind == Kind::Curve)) {
    std::optional<int>& levels = scene_.settings.as<Subdivision>().levels;
    lastLevel_ = min(levels.value_or(Run::kNoLimit), model.levelCount(scene_.settings));
    levels = 0;
  }
  if (scene_.needsRun()) drawable_ = std::make_unique<Drawable>(device, producer_.start(scene_));
  if (model.growth && options_.frames > 1 && !scene_.look().follow && drawable_->run().mayStopEarly())
    dryRun_ = producer_.start(scene_);
}

void Film::followLevels() {
  if (!lastLevel_) return;
  const int level = min(frame_ * (*lastLevel_ + 1) / (options_.frames - 1), *lastLevel_);
  if (std::exchange(scene_.settings.as<Subdivision>().levels, level) != level && drawable_)
    drawable_ = std::make_unique<Drawable>(device_, producer_.start(scene_));
}

int Film::target() const {
  if (!path_.keys.empty() && scene_.model->kind == Kind::HeightField) return Run::kNoLimit;
  if (frame_ + 1 == options_.frames || lastLevel_ || scene_.look().follow) return Run::kNoLimit;
  // Mass goes as a power of the radius, so a square makes growth advance about evenly.
  const double fraction = (frame_ + 1.0) / options_.frames;
  const double eased = scene_.model->kind == Kind::ParticleSet ? fraction * fraction : fraction;
  return firstShown_ + static_cast<int>(std::ceil(eased * (end_.value_or(drawable_->run().total()) - firstShown_)));
}

double Film::fraction() const {
  constexpr double kMaking = 0.7;  // of a still
  const double context = (frame_ + static_cast<double>(samples_) / mostSamples_) / options_.frames;
  if (!drawable_ || options_.frames > 1) return context;
  return kMaking * drawable_->run().done() / max(drawable_->run().total(), 1) + (1 - kMaking) * context;
}

bool Film::generate() {
  if (dryRun_) {
    if (dryRun_->finished() || dryRun_->done() == dryRun_->total()) {
      end_ = std::exchange(dryRun_, nullptr)->done();
    } else {
      dryRun_->advance(Run::kNoLimit);
    }
    return true;
  }
  Run& run = drawable_->run();
  if (const std::optional<FieldLayout> layout = run.plannedLayout()) device_.checkTextureSize(layout->size, "map");
  const bool hidden = !run.showable();
  const bool behind = !run.finished() && (hidden || run.done() < target());
  if (behind) run.advance(hidden ? Run::kNoLimit : target());
  if (behind && hidden) firstShown_ = run.done();
  addNew(notes_, run.notes());
  if (run.finished() && !run.stopReason().empty()) addNew(notes_, {run.stopReason()});
  return behind;
}

void Film::advance() {
  followLevels();
  if (drawable_ && generate()) return;
  if (samples_ == 0) animate();
  if (!renderSample()) return;
  if (frame_ == 0) addNew(notes_, backups_.make());
  for (std::size_t i = 0; i < writers_.size(); ++i) {
    writers_[i]->add(picture_,
                     {{kSceneKeyword, formatScene(backups_.redirected(scene_), options_.outputs[i].parent_path())}},
                     [&] { return viewer_.view()->light(); });
  }
  samples_ = 0;
  if (++frame_ < options_.frames) return;
  for (const auto& writer : writers_) writer->finish();
  batch_.commit();
}

void Film::animate() {
  const double step = 1.0 / options_.framesPerSecond;
  // Land has plants only once it is finished, and they would spring up in the last frame.
  if (drawable_ && !drawable_->run().finished()) options_.quality.limits[Effect::Plants] = Level::Off;
  if (frame_ > 0) passTime(scene_.light(), step);
  if (!path_.keys.empty()) {
    // A still shows the scene's own camera, if it has one.
    if (options_.frames > 1 || !scene_.viewpoint().space)
      path_.apply(frame_ * step, scene_.viewpoint(), scene_.light());
  } else if (Space* space = frame_ > 0 ? viewer_.view()->space() : nullptr; space != nullptr) {
    // An automatic camera goes on framing a growing cluster.
    const bool framing = !scene_.viewpoint().space && scene_.model->growth;
    SpaceCamera camera = space->camera();
    space->autopilot(camera, step);
    if (!framing) scene_.viewpoint().space = camera;
  }
}

/// Each time that the samples have doubled, the picture is compared with the last: the difference is about the noise
/// that is left.
bool Film::isClean(const gl::Target& target) {
  constexpr int kFewest = 4;
  constexpr double kUnseen = 1.5;  // the root mean square, in the display's 255 steps
  if (options_.samples || samples_ < kFewest / 2 || !std::has_single_bit(static_cast<uint>(samples_))) return false;
  const Grid<Pixel> before = std::exchange(picture_, target.pixels());
  if (samples_ < kFewest) return false;
  double squares = 0;
  forEach(before.rect(), [&](ivec2 p) { squares += std::pow(before[p].g - picture_[p].g, 2); });
  return squares < kUnseen * kUnseen * static_cast<double>(before.rect().area());
}

bool Film::renderSample() {
  const double step = 1.0 / options_.framesPerSecond;
  const gl::Target& target = viewer_.draw({.scene = scene_,
                                           .drawable = drawable_.get(),
                                           .size = options_.resolution,
                                           .quality = options_.quality,
                                           .time = frame_ * step,
                                           .elapsed = frame_ > 0 ? step : 0,
                                           .complete = true,
                                           .sample = samples_++,
                                           .textScale = std::max(static_cast<float>(options_.resolution.y) / 800, 0.8F),
                                           .testLetters = options_.testLetters,
                                           .overlay = options_.overlay,
                                           .trailFraction = scene_.look().follow && options_.frames > 1
                                                                ? static_cast<float>(frame_ * 1.0 / options_.frames)
                                                                : 1});
  if (samples_ < mostSamples_ && viewer_.view()->refines()) return isClean(target);
  picture_ = target.pixels();
  return true;
}

}  // namespace brownian

#include "render/film.hpp"

#include "scene/scene_file.hpp"

namespace brownian {

Film::Film(gl::Device& device, Backend backend, const Tuning& tuning, Scene scene, FilmOptions options)
    : scene_(std::move(scene)), options_(std::move(options)), viewer_(device, backend) {
  for (const Path& path : options_.outputs) {
    writers_.push_back(
        std::make_unique<FrameWriter>(path, options_.resolution, options_.framesPerSecond, options_.frames));
  }
  if (!scene_.isEndless()) feed_ = std::make_unique<Feed>(device, makeProducer(backend, &device, tuning).start(scene_));
}

int Film::target() const {
  // Mass goes as a power of the radius, so a square makes growth advance about evenly.
  const double share = (frame_ + 1.0) / options_.frames;
  const double eased = scene_.model->kind == Kind::ParticleSet ? share * share : share;
  return firstShown_ + static_cast<int>(std::ceil(eased * (feed_->run().total() - firstShown_)));
}

double Film::fraction() const {
  if (feed_ && options_.frames == 1) return 0.9 * feed_->run().done() / max(feed_->run().total(), 1);
  return static_cast<double>(frame_) / options_.frames;
}

Notes Film::notes() const {
  Notes notes = feed_ ? feed_->run().notes() : Notes{};
  if (feed_ && !feed_->run().stopReason().empty()) notes.push_back(feed_->run().stopReason());
  return notes;
}

void Film::advance() {
  if (feed_) {
    Run& run = feed_->run();
    if (!run.finished() && !run.showable()) {
      run.advance(Run::kNoLimit);
      firstShown_ = run.done();
      return;
    }
    if (!run.finished() && run.done() < target()) return run.advance(target());
  }
  shoot();
  if (++frame_ < options_.frames) return;
  for (const auto& writer : writers_) writer->finish();
}

void Film::shoot() {
  const double step = 1.0 / options_.framesPerSecond;
  if (Space* space = frame_ > 0 ? viewer_.view()->space() : nullptr; space != nullptr) {
    // An automatic camera goes on framing a growing cluster.
    const bool framing = !scene_.viewpoint().space && scene_.model->growth;
    SpaceCamera camera = space->camera();
    space->autopilot(camera, step);
    if (!framing) scene_.viewpoint().space = camera;
  }
  picture_ = viewer_
                 .draw({.scene = scene_,
                        .feed = feed_.get(),
                        .size = options_.resolution,
                        .quality = options_.quality,
                        .time = frame_ * step,
                        .elapsed = frame_ > 0 ? step : 0,
                        .complete = true,
                        .textScale = std::max(static_cast<float>(options_.resolution.y) / 800, 0.8F),
                        .overlay = options_.overlay})
                 .pixels();
  for (std::size_t i = 0; i < writers_.size(); ++i)
    writers_[i]->add(picture_, {{kSceneKeyword, formatScene(scene_, options_.outputs[i].parent_path())}});
}

}  // namespace brownian

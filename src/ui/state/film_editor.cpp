#include "ui/state/film_editor.hpp"

#include "scene/daylight.hpp"

namespace brownian::ui {
namespace {

CameraPath pathOf(const Scene& scene) { return CameraPath{scene.viewpoint().keys}; }

double roundedTo(double value, double perUnit) { return std::round(value * perUnit) / perUnit; }

}  // namespace

void FilmEditor::addKey(Scene& scene, const SpaceCamera& camera) {
  constexpr double kFirstGap = 4;
  constexpr dvec2 kGaps{2, 12};
  CameraPath path = pathOf(scene);
  double gap = path.keys.empty() ? 0 : kFirstGap;
  if (path.keys.size() > 1) {
    const CameraKey& last = path.keys.back();
    const CameraKey& before = path.keys[path.keys.size() - 2];
    const double speed = glm::distance(last.camera.position, before.camera.position) / (last.seconds - before.seconds);
    if (speed > 0) gap = glm::clamp(glm::distance(camera.position, last.camera.position) / speed, kGaps.x, kGaps.y);
  }
  Numbers numbers = camera.numbers();
  for (double& number : numbers) number = roundedTo(number, 1000);
  const std::optional<double>& hour = scene.light().hour;
  path.add({roundedTo(path.seconds() + gap, 10), SpaceCamera::from(numbers),
            hour ? std::optional(roundedTo(*hour, 1000)) : std::nullopt});
  scene.viewpoint().keys = path.keys;
  seconds_ = path.seconds();
}

void FilmEditor::setGapBefore(Scene& scene, std::size_t key, double seconds) {
  CameraPath path = pathOf(scene);
  INVARIANT(key > 0 && key < path.keys.size());
  const double later =
      std::min(path.keys[key - 1].seconds + seconds - path.keys[key].seconds, CameraPath::kLongest - path.seconds());
  for (CameraKey& each : std::span(path.keys).subspan(key)) each.seconds = roundedTo(each.seconds + later, 1000);
  scene.viewpoint().keys = path.keys;
}

void FilmEditor::removeKey(Scene& scene, std::size_t key) {
  CameraPath path = pathOf(scene);
  INVARIANT(key < path.keys.size());
  path.keys.erase(path.keys.begin() + static_cast<int>(key));
  const double start = key == 0 && !path.keys.empty() ? path.keys.front().seconds : 0;
  for (CameraKey& each : path.keys) each.seconds = roundedTo(each.seconds - start, 1000);
  scene.viewpoint().keys = path.keys;
}

void FilmEditor::play(const Scene& scene) {
  if (seconds_ >= pathOf(scene).seconds()) seconds_ = 0;
  playing_ = true;
}

void FilmEditor::show(Viewpoint& viewpoint, Light& light, double seconds, bool overGlobe) {
  playing_ = false;
  const CameraPath path{viewpoint.keys, overGlobe};
  seconds_ = std::min(seconds, path.seconds());
  if (!path.keys.empty()) path.apply(seconds_, viewpoint, light);
}

void FilmEditor::update(Viewpoint& viewpoint, Light& light, double elapsed, bool overGlobe) {
  passTime(light, elapsed);
  if (!playing_) return;
  show(viewpoint, light, seconds_ + elapsed, overGlobe);
  playing_ = seconds_ < CameraPath{viewpoint.keys}.seconds();
}

}  // namespace brownian::ui

#include "ui/state/workspace.hpp"

namespace brownian::ui {

void Workspace::open(const Scene& scene) {
  noticeEdits();
  visited.insert_or_assign(session.scene.model, sceneToSave());
  confined_ = false;
  gallery = GalleryView::Hidden;
  if (scene.model != session.scene.model) tools = {};
  session.load(scene);
  navigator.reset(scene);
  director = {};
  animatingLevels = false;
  asOpened_ = scene;
  edits.any = true;
  edits.models.erase(scene.model);
}

void Workspace::restore(const Scene& scene) {
  if (scene.model != session.scene.model) return open(scene);
  const Scene before = std::exchange(session.scene, scene);
  if (before.isEndless() != scene.isEndless()) {
    confined_ = false;
    navigator.reset(scene);
  } else if (confined_) {
    flight_ = std::exchange(session.scene.viewpoint().space, before.viewpoint().space);
  }
}

void Workspace::switchTo(const Model& model) {
  if (&model == session.scene.model) return;
  const bool edited = edits.models.contains(&model);
  open(visited.contains(&model) ? Scene(visited.at(&model)) : Scene(model));
  if (edited) edits.models.insert(&model);
}

void Workspace::resetView() {
  session.scene.viewpoint() = {.fov = session.scene.viewpoint().fov, .keys = session.scene.viewpoint().keys};
  navigator.reset(session.scene, confined_);
}

void Workspace::followDebugMode() {
  const bool confined = session.debug && session.scene.isEndless();
  if (std::exchange(confined_, confined) == confined) return;
  std::optional<SpaceCamera>& place = session.scene.viewpoint().space;
  if (confined) flight_ = std::exchange(place, std::nullopt);
  if (!confined && session.scene.isEndless()) place = flight_;
  navigator.reset(session.scene, confined);
}

Scene Workspace::sceneToSave() const {
  Scene scene = session.scene;
  if (confined_ && scene.isEndless()) scene.viewpoint().space = flight_;
  return scene;
}

void Workspace::noticeEdits() {
  const Scene scene = sceneToSave();
  if (!sameButForMotion(asOpened_, scene, timeRuns())) edits.models.insert(scene.model);
  const bool steered =
      scene.viewpoint().flat != asOpened_.viewpoint().flat ||
      (scene.viewpoint().space != asOpened_.viewpoint().space && navigator.mode != CameraMode::Autopilot);
  edits.any = edits.any || steered || !edits.models.empty();
}

void Workspace::redirect(const SourceBackups& backups) {
  if (backups.empty()) return;
  for (Scene& scene : history.scenes()) scene = backups.redirected(scene);
  for (auto& [model, scene] : visited) scene = backups.redirected(scene);
  session.scene = backups.redirected(session.scene);
}

}  // namespace brownian::ui

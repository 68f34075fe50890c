#include "ui/state/workspace.hpp"

#include "scene/scene_file.hpp"
#include "ui/state/region_camera.hpp"

namespace brownian::ui {

namespace {

/// Whether two flights over a globe have the same globe, and start at the same place.
bool sameFlight(const Scene& a, const Scene& b) {
  return std::ranges::all_of(a.model->parameters, [&](const Parameter& parameter) {
    return parameter.member.sameIn(a.settings, b.settings) ||
           std::ranges::count(a.model->spherical->ofMapAlone, parameter.member) > 0;
  });
}

}  // namespace

void Workspace::enter(const Scene& before) {
  visited.insert_or_assign(before.model, before);
  flight_.reset();
  camera.reset();
  gallery = GalleryView::Hidden;
  if (before.model != session.scene.model) tools = {};
  features.forget();
  features.choose(std::nullopt);
  choosingSeed = false;
  session.startOver();
  navigator.reset(session.scene);
  filmEditor = {};
  animatingLevels = false;
  measuring = measuring || opensToMeasure(session.scene);
  openedView_ = session.scene.viewpoint();
  placedOrigin_ = ivec2(0);
  edits.any = true;
  edits.models.erase(session.scene.model);
}

void Workspace::open(const Scene& scene) {
  leaveDebugRegion();
  const Scene before = session.scene;
  session.document.replace(scene);
  enter(before);
}

void Workspace::edit(const std::function<void(Scene&)>& change) {
  const Scene before = session.scene;
  try {
    const bool changed = session.document.edit([&](Scene& scene) {
      change(scene);
      if (usesWorldCoordinates(before) != usesWorldCoordinates(scene)) prepareRegion(before, scene);
    });
    if (!changed) return;
    edits.any = true;
    edits.models.insert(before.model);
    convertCamera(before);
  } catch (const InputError& error) {
    session.tell(error.what(), true);
  }
}

void Workspace::replay(void (Document::*command)(), bool replacesScene) {
  if (replacesScene) leaveDebugRegion();
  const Scene before = session.scene;
  (session.document.*command)();
  if (replacesScene) return enter(before);
  if (listedFeatures(before.settings) != listedFeatures(settings())) features.forget();
  edits.models.insert(before.model);
  try {
    convertCamera(before);
  } catch (const InputError&) {
    resetView();  // the session reports what is wrong with the scene
  }
}

void Workspace::prepareRegion(const Scene& before, Scene& after) {
  const bool toRegion = usesWorldCoordinates(before);
  if (after.model->spherical) {
    if (toRegion && !confined_ && after.look().isLandscape() && placeMapUnder(after, camera))
      session.tell("This shows one place as flat land, so that was moved below the camera.");
    return;
  }
  if (toRegion && before.isEndless() && !confined_ && (!after.isModelAlone() || features.tool())) {
    const std::optional<SpaceCamera> from = before.viewpoint().space ? before.viewpoint().space : camera;
    const MemberOf<ivec2>& origin = after.model->region.origin;
    const bool chosen = origin.in(after.settings) != ivec2(0) && origin.in(after.settings) != placedOrigin_;
    if (const RegionPlace region(after); from && !chosen && !region.isUnder(*from)) {
      const dvec2 limits = after.parameterOf(origin).range;
      origin.in(after.settings) = placedOrigin_ = glm::clamp(region.originAhead(*from), limits.x, limits.y);
      session.tell("Layers and features act on a region of the land, so that was moved in front of the camera.");
    }
  }
  const dvec3 offset = toRegion ? -RegionPlace(after).offset() : RegionPlace(before).offset();
  for (CameraKey& key : after.viewpoint().keys) key.camera.position += offset;
}

void Workspace::convertCamera(const Scene& before) {
  const Scene& after = session.scene;
  const bool toWorld = usesWorldCoordinates(after);
  if (before.isGlobe() && after.isGlobe() && !sameFlight(before, after)) {
    flight_.reset();
    return resetView();
  }
  if (usesWorldCoordinates(before) == toWorld) return;
  // In debug mode the camera is in the region's coordinates already.
  if (std::exchange(confined_, false)) return;
  std::optional<SpaceCamera> place = after.viewpoint().space;
  if (!place && before.look().isLandscape()) place = camera;
  const bool round = after.model->spherical.has_value();  // a flight's camera has no place on a flat map
  if (toWorld && (flight_ || round)) {
    place = std::exchange(flight_, std::nullopt);
  } else if (toWorld && place) {
    place->position += RegionPlace(before).offset();
  } else if (place && !round && RegionPlace(after).isInViewOf(*place)) {
    place->position -= RegionPlace(after).offset();
  } else {
    flight_ = std::exchange(place, std::nullopt);
  }
  setCamera(place);
  camera = place;
  navigator.reset(after);
  if (place) navigator.mode = CameraMode::Fly;
}

void Workspace::setCamera(const std::optional<SpaceCamera>& place) {
  session.document.move([&](Viewpoint& viewpoint, Light&) { viewpoint.space = place; });
}

void Workspace::switchTo(const Model& model) {
  if (&model == session.scene.model) return;
  const bool edited = edits.models.contains(&model);
  open(visited.contains(&model) ? Scene(visited.at(&model)) : Scene(model));
  if (edited) edits.models.insert(&model);
}

void Workspace::chooseTool(std::optional<FeatureKind> tool) {
  features.choose(tool);
  if (!tool) return;
  if (!session.scene.needsRun()) edit([](Scene& scene) { scene.look().extent = FieldExtent::Region; });
  navigator.takeOver();
}

void Workspace::stepLevels(int by) {
  edit([&](Scene& scene) {
    std::optional<int>& levels = scene.settings.as<Subdivision>().levels;
    const int count = scene.model->levelCount(scene.settings);
    const int wanted = max(levels ? min(*levels, count) + by : count + max(by, 0), 0);
    levels = wanted <= count ? std::optional(wanted) : std::nullopt;
  });
}

void Workspace::reopenAs(Kind kind) {
  if (kind != session.scene.model->kind) open(importingScene({session.scene.model->file.in(settings())}, kind));
}

void Workspace::resetView() {
  session.document.move([](Viewpoint& viewpoint, Light&) { viewpoint.flat.reset(); });
  setCamera(std::nullopt);
  navigator.reset(session.scene, confined_);
}

void Workspace::takePlaceBelow() {
  if (!camera || !session.scene.isGlobe()) return;
  const SpaceCamera from = *camera;
  edit([&](Scene& scene) { centreMapOn(scene, from); });
  setCamera(from);
  navigator.takeOver();
  session.tell("Exports now take the place below the camera.");
}

void Workspace::leaveDebugRegion() {
  if (std::exchange(confined_, false) && usesWorldCoordinates(session.scene))
    setCamera(std::exchange(flight_, std::nullopt));
}

void Workspace::followDebugMode() {
  const bool confined = session.debug && !session.scene.needsRun();
  if (confined_ == confined) return;
  leaveDebugRegion();
  if (confined) {
    const std::optional<SpaceCamera> flown = session.scene.viewpoint().space;
    if (session.scene.isGlobe()) edit([&](Scene& scene) { placeMapUnder(scene, flown); });
    flight_ = flown;
    setCamera(std::nullopt);
  }
  confined_ = confined;
  navigator.reset(session.scene, confined);
}

Scene Workspace::sceneToSave() const {
  Scene scene = session.scene;
  if (confined_ && !scene.needsRun()) scene.viewpoint().space = flight_;
  return scene;
}

void Workspace::noticeSteering() {
  const Viewpoint& now = session.scene.viewpoint();
  const bool flown = (confined_ ? flight_ : now.space) != openedView_.space && navigator.mode != CameraMode::Autopilot;
  edits.any = edits.any || flown || now.flat != openedView_.flat;
}

void Workspace::redirect(const SourceBackups& backups) {
  if (backups.empty()) return;
  session.document.convertAll([&](Scene scene) { return backups.redirected(std::move(scene)); });
  for (auto& [model, scene] : visited) scene = backups.redirected(scene);
}

}  // namespace brownian::ui

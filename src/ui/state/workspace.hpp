#pragma once

#include "core/error.hpp"
#include "ui/input/mouse_tools.hpp"
#include "ui/input/navigator.hpp"
#include "ui/state/director.hpp"
#include "ui/state/history.hpp"
#include "ui/state/session.hpp"

namespace brownian::ui {

enum class GalleryView { Hidden, Welcome, Whole };
/// How debug mode shows its two results.
enum class DebugLayout { Wipe, SideBySide, Difference };

/// The state that the panel, the menus and the keys all act on.
struct Workspace {
  Workspace(gl::Device& gpu, const Scene& scene, Backend backend, const Tuning& tuning)
      : device(gpu), session(gpu, scene, backend, tuning), history(scene) {
    navigator.reset(scene);
  }

  void open(const Scene& scene) {
    if (confined_) session.scene.viewpoint().space = flight_;
    confined_ = false;
    gallery = GalleryView::Hidden;
    visited.insert_or_assign(session.scene.model, session.scene);
    if (scene.model != session.scene.model) tools = {};
    session.load(scene);
    navigator.reset(scene);
    director = {};
    animatingLevels = false;
  }
  /// For undo: within one model, growth stays where it is.
  void restore(const Scene& scene) {
    if (scene.model != session.scene.model) return open(scene);
    session.scene = scene;
  }
  /// Comes back to a model as it was left.
  void switchTo(const Model& model) {
    if (&model != session.scene.model) open(visited.contains(&model) ? Scene(visited.at(&model)) : Scene(model));
  }
  void resetView() {
    session.scene.viewpoint() = {.fov = session.scene.viewpoint().fov, .keys = session.scene.viewpoint().keys};
    navigator.reset(session.scene, confined_);
  }
  /// Call in every frame. Debug mode shows only the region of endless land, so the camera goes there, and back after.
  void followDebugMode() {
    const bool confined = session.debug && session.scene.isEndless();
    if (std::exchange(confined_, confined) == confined) return;
    std::optional<SpaceCamera>& place = session.scene.viewpoint().space;
    if (confined) flight_ = std::exchange(place, std::nullopt);
    if (!confined && session.scene.isEndless()) place = flight_;
    navigator.reset(session.scene, confined);
  }
  void choose(Backend backend) {
    if (backend == Backend::Gpu && !device.hasCompute()) return session.tell(device.whyNoCompute() + ".", true);
    session.backend = backend;
  }
  void addKey() {
    try {
      if (!camera) return;
      director.addKey(session.scene, *camera);
      session.tell(fmt::format("Added a key at {} s.", director.seconds()));
    } catch (const InputError& error) {
      session.tell(error.what(), true);
    }
  }
  void togglePreview() {
    if (session.scene.viewpoint().keys.find(';') == std::string::npos)
      return session.tell("A film needs two keys; add them with J.");
    navigator.takeOver();
    director.playing() ? director.stop() : director.play(session.scene);
  }
  void showFilmAt(double seconds) {
    navigator.takeOver();
    director.show(session.scene, seconds);
  }
  Settings& settings() { return session.scene.settings; }

  gl::Device& device;
  Session session;
  History history;
  Navigator navigator;
  Director director;
  std::optional<SpaceCamera> camera;  ///< that the picture was drawn from, if it is in 3D
  MouseTools tools;
  std::map<const Model*, Scene> visited;

  std::optional<Detail> quality;  ///< empty leaves it to the Governor
  EffectLimits effects;           ///< the user's own, whatever the quality
  Quality drawnQuality;
  Overlay overlay = Overlay::None;
  GalleryView gallery = GalleryView::Hidden;
  DebugLayout debugLayout = DebugLayout::Wipe;
  float wipe = 0.5F;  ///< the share of the picture that shows the reference
  bool panels = true;
  bool measuring = false;
  bool minimap = true;
  bool help = false;
  bool aboutModels = false;
  bool fullScreen = false;
  bool animatingLevels = false;
  bool quit = false;
  double frameSeconds = 0;  ///< smoothed

 private:
  bool confined_ = false;
  std::optional<SpaceCamera> flight_;  ///< the camera from before it was confined
};

}  // namespace brownian::ui

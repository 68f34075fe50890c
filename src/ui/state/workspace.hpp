#pragma once

#include "core/error.hpp"
#include "ui/input/mouse_tools.hpp"
#include "ui/input/navigator.hpp"
#include "ui/state/director.hpp"
#include "ui/state/history.hpp"
#include "ui/state/session.hpp"

namespace brownian::ui {

/// The state that the panel, the menus and the keys all act on.
struct Workspace {
  Workspace(gl::Device& gpu, const Scene& scene, Backend backend, const Tuning& tuning)
      : device(gpu), session(gpu, scene, backend, tuning), history(scene) {
    navigator.reset(scene);
  }

  void open(const Scene& scene) {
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
    navigator.reset(session.scene);
  }
  void setDebug(bool on) {
    session.debug = on && device.hasCompute();
    if (on && !session.debug) session.tell(device.whyNoCompute() + ", so there is nothing to compare.", true);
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
  bool panels = true;
  bool measuring = false;
  bool minimap = true;
  bool help = false;
  bool fullScreen = false;
  bool animatingLevels = false;
  bool quit = false;
  double frameSeconds = 0;  ///< smoothed
};

}  // namespace brownian::ui

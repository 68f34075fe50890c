#pragma once

#include <set>

#include "core/error.hpp"
#include "scene/source_backups.hpp"
#include "ui/input/mouse_tools.hpp"
#include "ui/input/navigator.hpp"
#include "ui/state/director.hpp"
#include "ui/state/history.hpp"
#include "ui/state/session.hpp"

namespace brownian::ui {

enum class GalleryView { Hidden, Welcome, Whole };
/// How debug mode shows its two results.
enum class DebugLayout { Wipe, SideBySide, Difference };

/// What the user has done since the window opened.
struct Edits {
  bool any = false;               ///< true after any action, even moving the camera or opening another scene
  std::set<const Model*> models;  ///< those whose scene was changed, not counting camera moves
};

/// The state that the panel, the menus and the keys all act on.
struct Workspace {
  Workspace(gl::Device& gpu, const Scene& scene, Backend backend, const Tuning& tuning)
      : device(gpu), session(gpu, scene, backend, tuning), history(scene), asOpened_(scene) {
    navigator.reset(scene);
  }

  void open(const Scene& scene);
  /// For undo: within one model, growth stays where it is.
  void restore(const Scene& scene);
  /// Comes back to a model as it was left.
  void switchTo(const Model& model);
  void resetView();
  /// Call in every frame. Debug mode shows only the region of endless land, so the camera goes there, and back after.
  void followDebugMode();
  /// The scene with the user's own camera, which debug mode may have set aside.
  Scene sceneToSave() const;
  /// Brings `edits` up to date.
  void noticeEdits();
  /// Makes all scenes, those of the history too, read the backups of sources that have been replaced.
  void redirect(const SourceBackups& backups);
  bool timeRuns() const { return director.playing() || session.scene.light().daySpeed != 0; }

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
  Edits edits;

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
  Scene asOpened_;
  bool confined_ = false;
  std::optional<SpaceCamera> flight_;  ///< the camera from before it was confined
};

}  // namespace brownian::ui

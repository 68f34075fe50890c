#pragma once

#include <set>

#include "analysis/plots/plot.hpp"
#include "core/error.hpp"
#include "scene/source_backups.hpp"
#include "ui/input/feature_editor.hpp"
#include "ui/input/mouse_tools.hpp"
#include "ui/input/navigator.hpp"
#include "ui/state/film_editor.hpp"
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
      : device(gpu), session(gpu, scene, backend, tuning), openedView_(scene.viewpoint()) {
    navigator.reset(scene);
    measuring = opensToMeasure(scene);
  }

  void open(const Scene& scene);
  /// Every change of a parameter goes through here, and becomes a command of the document. If `change` throws
  /// InputError, nothing changes and the error is shown.
  void edit(const std::function<void(Scene&)>& change);
  /// Within one model, growth stays where it is.
  void undo() { replay(&Document::undo, session.document.undoReplaces()); }
  void redo() { replay(&Document::redo, session.document.redoReplaces()); }
  void setCamera(const std::optional<SpaceCamera>& place);
  /// Comes back to a model as it was left.
  void switchTo(const Model& model);
  void resetView();
  /// In flight over a globe: makes the map that of the place below the camera, which stays where it is.
  void takePlaceBelow();
  /// Shows one level more or fewer. One more than all of them is the plain result.
  void stepLevels(int by);
  /// Opens the scene's file again as another kind of data.
  void reopenAs(Kind kind);
  /// Picks a tool of the feature editor. Features lie on a region, so endless land gives way to its own.
  void chooseTool(std::optional<FeatureKind> tool);
  /// Call in every frame. Debug mode shows only the region of endless land, so the camera goes there, and back after.
  void followDebugMode();
  /// The scene with the user's own camera, which debug mode may have set aside.
  Scene sceneToSave() const;
  /// Sets `edits.any` if the user has moved the camera.
  void noticeSteering();
  /// Makes all scenes, those in the undo commands too, read the backups of sources that have been replaced.
  void redirect(const SourceBackups& backups);
  bool timeRuns() const { return filmEditor.playing() || session.scene.light().daySpeed != 0; }

  void choose(Backend backend) {
    if (backend == Backend::Gpu && !device.hasCompute()) return session.tell(device.whyNoCompute() + ".", true);
    session.backend = backend;
    session.backendChosen = true;
  }
  void addKey() {
    if (!camera) return;
    edit([&](Scene& scene) {
      filmEditor.addKey(scene, *camera);
      session.tell(fmt::format("Added a key at {} s.", filmEditor.seconds()));
    });
  }
  void togglePreview() {
    if (session.scene.viewpoint().keys.size() < 2) return session.tell("A film needs two keys; add them with J.");
    navigator.takeOver();
    filmEditor.playing() ? filmEditor.stop() : filmEditor.play(session.scene);
  }
  void showFilmAt(double seconds) {
    navigator.takeOver();
    session.document.move([&](Viewpoint& viewpoint, Light& light) {
      filmEditor.show(viewpoint, light, seconds, session.scene.isGlobe());
    });
  }
  const Settings& settings() const { return session.scene.settings; }

  gl::Device& device;
  Session session;
  Navigator navigator;
  FilmEditor filmEditor;
  std::optional<SpaceCamera> camera;  ///< that the picture was drawn from, if it is in 3D
  MouseTools tools;
  FeatureEditor features;
  bool showsMask = true;  ///< whether the picked layer's mask is drawn on the land
  std::map<const Model*, Scene> visited;
  Edits edits;

  std::optional<Detail> quality;  ///< empty leaves it to the QualityController
  EffectLimits effects;           ///< the user's own, whatever the quality
  Quality drawnQuality;
  Overlay overlay = Overlay::None;
  GalleryView gallery = GalleryView::Hidden;
  DebugLayout debugLayout = DebugLayout::Wipe;
  float wipe = 0.5F;  ///< the fraction of the picture that shows the reference
  bool panels = true;
  bool measuring = false;
  bool plotsFill = false;   ///< whether the measurements cover the picture
  std::vector<Plot> plots;  ///< the latest of them
  bool minimap = true;
  bool showsRegionAndPath = false;  ///< whether the region and the path of the film are drawn in 3D
  bool choosingSeed = false;        ///< whether the contact sheet is open
  bool help = false;
  bool aboutModels = false;
  bool fullScreen = false;
  bool animatingLevels = false;
  bool quit = false;
  double frameSeconds = 0;  ///< smoothed

 private:
  static bool opensToMeasure(const Scene& scene) { return scene.model->file && scene.model->kind != Kind::HeightField; }
  /// Call once the document has another scene in place of `before`.
  void enter(const Scene& before);
  void replay(void (Document::*command)(), bool replacesScene);
  /// Undoes followDebugMode() until the next frame.
  void leaveDebugRegion();
  /// Part of an edit that changes between an endless world and its region: moves the region into view if the user has
  /// not chosen it, and converts the keys of the film.
  void prepareRegion(const Scene& before, Scene& after);
  /// Keeps the camera over the same ground after such a change.
  void convertCamera(const Scene& before);

  Viewpoint openedView_;
  bool confined_ = false;  ///< whether debug mode has taken the camera to the region of endless land
  /// The camera over endless land, while the view shows a region that is not in sight from there.
  std::optional<SpaceCamera> flight_;
  ivec2 placedOrigin_{0};  ///< where prepareRegion() last put the region
};

}  // namespace brownian::ui

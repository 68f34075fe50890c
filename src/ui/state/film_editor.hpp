#pragma once

#include "scene/camera_path.hpp"
#include "scene/scene.hpp"

namespace brownian::ui {

/// Edits the scene's keys, and previews the film that they make.
class FilmEditor {
 public:
  /// After the last key, at the pace of the path so far. It takes the scene's hour, if that is set.
  void addKey(Scene& scene, const SpaceCamera& camera);
  /// The keys after it move with it.
  static void setGapBefore(Scene& scene, std::size_t key, double seconds);
  static void removeKey(Scene& scene, std::size_t key);

  /// From where it is, or else from the start.
  void play(const Scene& scene);
  void stop() { playing_ = false; }
  /// Stops, and puts the camera and the sun at that time. `overGlobe` is as CameraPath has it.
  void show(Viewpoint& viewpoint, Light& light, double seconds, bool overGlobe);
  /// Call each frame. It plays on, and lets the time of day run.
  void update(Viewpoint& viewpoint, Light& light, double elapsed, bool overGlobe);

  bool playing() const { return playing_; }
  double seconds() const { return seconds_; }

 private:
  bool playing_ = false;
  double seconds_ = 0;
};

}  // namespace brownian::ui

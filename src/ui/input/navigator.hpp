// Turns the mouse, keys and gamepad into moves of the scene's camera.
#pragma once

#include "render/view.hpp"
#include "ui/input/input.hpp"
#include "ui/input/pointer.hpp"

namespace brownian::ui {

enum class CameraMode { Fly, Walk, Orbit, Autopilot };
inline const std::vector<std::string> kCameraModes{"fly", "walk", "orbit", "autopilot"};

class Navigator {
 public:
  CameraMode mode = CameraMode::Autopilot;
  double pace = 1;  ///< multiplies the speed of flight

  /// The mode that suits a scene that has just been opened.
  /// `confined` if only the region of endless land is shown.
  void reset(const Scene& scene, bool confined = false);
  /// Ends the autopilot and any glide, for something else to move the camera.
  void takeOver();
  /// True if the user has touched the controls.
  bool steer(Space& space, const Steering& steering, const Pointer& pointer, double elapsed, Viewpoint& viewpoint);
  static void steer(const FlatMapping& mapping, const Pointer& pointer, Viewpoint& viewpoint);

 private:
  void orbit(Space& space, SpaceCamera& camera, const Steering& steering, const Pointer& pointer, double elapsed);
  void travel(Space& space, SpaceCamera& camera, const Steering& steering, const Pointer& pointer, double elapsed);

  dvec3 velocity_{0};
  std::optional<dvec3> focus_;
  CameraMode manual_ = CameraMode::Fly;  ///< what autopilot hands over to
};

}  // namespace brownian::ui

// Turns the mouse, keys and gamepad into changes of the scene: its camera, a curve's ends, and painted strokes.
#pragma once

#include "render/view.hpp"
#include "ui/input/input.hpp"

namespace brownian::ui {

enum class CameraMode { Fly, Walk, Orbit, Autopilot };
inline const std::vector<std::string> kCameraModes{"fly", "walk", "orbit", "autopilot"};
enum class Tool { Pan, Seed, Wall };

/// The mouse over a view, in the pixels of its picture.
struct Pointer {
  dvec2 place{0};
  dvec2 moved{0};
  double wheel = 0;
  bool over = false;
  bool clicked = false;        ///< the left button went down in this frame
  bool dragging = false;       ///< it went down over the view, and still is
  bool draggingOther = false;  ///< likewise the right or the middle button
  double pixelsPerPoint = 1;
};

class Navigator {
 public:
  CameraMode mode = CameraMode::Autopilot;
  double pace = 1;  ///< multiplies the speed of flight
  Tool tool = Tool::Pan;
  int brushRadius = 2;

  /// The mode that suits a scene that has just been opened.
  void reset(const Scene& scene);
  void steer(Space& space, const Steering& steering, const Pointer& pointer, double elapsed, Settings& settings);
  void steer(const FlatMapping& mapping, Run* run, const Pointer& pointer, Settings& settings);

 private:
  void orbit(Space& space, SpaceCamera& camera, const Steering& steering, const Pointer& pointer, double elapsed);
  void travel(Space& space, SpaceCamera& camera, const Steering& steering, const Pointer& pointer, double elapsed);
  bool dragEnd(const FlatMapping& mapping, const Curve& curve, const Pointer& pointer, Settings& settings);
  void paint(const FlatMapping& mapping, int tick, const Pointer& pointer, Settings& settings);

  dvec3 velocity_{0};
  std::optional<dvec3> focus_;
  CameraMode manual_ = CameraMode::Fly;  ///< what autopilot hands over to
  std::string draggedEnd_;
  std::optional<ivec2> brushAt_;
};

}  // namespace brownian::ui

#include "ui/input/navigator.hpp"

namespace brownian::ui {
namespace {

constexpr double kDegreesPerPoint = 0.16;
constexpr double kDegreesPerSecond = 70;
constexpr double kEyeHeight = 1.8;   ///< in strides
constexpr double kWalkingSpeed = 6;  ///< in strides a second

/// It slows down near the ground, where there is more to see.
double flyingSpeed(Space& space, const SpaceCamera& camera) {
  constexpr double kPerHeight = 1.5;
  const double above = camera.position.y - space.groundAt({camera.position.x, camera.position.z});
  return std::min(space.topSpeed(above), 4 * kWalkingSpeed * space.stride() + kPerHeight * std::max(above, 0.0));
}

dvec2 turnOf(const Steering& steering, dvec2 dragged, double elapsed) {
  return dragged * dvec2(1, -1) * kDegreesPerPoint + steering.turn * kDegreesPerSecond * elapsed;
}

/// Orbit mode over a globe: a drag slides the ground under the camera, and the wheel changes the altitude.
void spinGlobe(Space& space, const Sphere& sphere, SpaceCamera& camera, const Steering& steering,
               const Pointer& pointer, double elapsed) {
  constexpr double kPointsPerAltitude = 700, kLowest = 20, kHighest = 12;  // metres, and radii
  const double altitude = std::max(camera.position.y - space.focus(camera).y, kLowest);
  const dvec2 dragged = pointer.moved / pointer.pixelsPerPoint;
  const dvec2 slide = (pointer.dragging ? dragged * dvec2(-1, 1) / kPointsPerAltitude : dvec2(0)) +
                      dvec2(steering.move.x, steering.move.y) * elapsed / 2.0;
  const double wanted = std::clamp(altitude * std::exp(-0.2 * pointer.wheel - steering.move.z * elapsed), kLowest,
                                   std::max(kHighest * sphere.radius, altitude));
  const double overGround = std::min(altitude, 2 * sphere.radius) * (1 + camera.position.y / sphere.radius);
  space.move(camera, (camera.right() * slide.x + directionOf(camera.heading, 0) * slide.y) * overGround +
                         dvec3(0, wanted - altitude, 0));
  const dvec2 turn = turnOf(steering, pointer.draggingOther ? dragged : dvec2(0), elapsed);
  camera.turn(turn.x, turn.y + sphere.pitchAt(wanted) - sphere.pitchAt(altitude));
}

}  // namespace

void Navigator::reset(const Scene& scene, bool confined) {
  const bool endless = !scene.needsRun() && !confined;
  manual_ = endless ? CameraMode::Fly : CameraMode::Orbit;
  mode = endless && !scene.viewpoint().space ? CameraMode::Autopilot : manual_;
  velocity_ = dvec3(0);
  focus_.reset();
}

void Navigator::takeOver() {
  if (mode == CameraMode::Autopilot || mode == CameraMode::Walk) mode = manual_;
  velocity_ = dvec3(0);
  focus_.reset();
}

void Navigator::orbit(Space& space, SpaceCamera& camera, const Steering& steering, const Pointer& pointer,
                      double elapsed) {
  if (!focus_) focus_ = space.focus(camera);
  const dvec2 turn =
      turnOf(steering, pointer.dragging ? 1.6 * pointer.moved / pointer.pixelsPerPoint : dvec2(0), elapsed);
  camera.orbit(*focus_, turn.x - steering.move.x * kDegreesPerSecond * elapsed,
               turn.y - steering.move.y * kDegreesPerSecond * elapsed);
  const double distance = std::max(glm::distance(camera.position, *focus_), 1e-9);
  const double wanted = distance * std::exp(-0.14 * pointer.wheel - steering.move.z * elapsed);
  camera.position = *focus_ + (camera.position - *focus_) *
                                  (std::clamp(wanted, space.extent() / 500, space.extent() * 12) / distance);
  if (!pointer.draggingOther) return;
  const dvec3 slide =
      dvec3(camera.axes() * vec3(-pointer.moved.x, pointer.moved.y, 0)) * (distance / 900 / pointer.pixelsPerPoint);
  camera.position += slide;
  *focus_ += slide;
}

void Navigator::travel(Space& space, SpaceCamera& camera, const Steering& steering, const Pointer& pointer,
                       double elapsed) {
  focus_.reset();
  const dvec2 turn = turnOf(
      steering, pointer.dragging || pointer.draggingOther ? pointer.moved / pointer.pixelsPerPoint : dvec2(0), elapsed);
  camera.turn(turn.x, turn.y);
  pace = std::clamp(pace * std::exp(0.2 * pointer.wheel), 0.01, 100.0);
  const bool walking = mode == CameraMode::Walk;
  const double speed =
      (walking ? kWalkingSpeed * space.stride() : flyingSpeed(space, camera)) * pace * (steering.fast ? 5 : 1);
  const dvec3 ahead = walking ? directionOf(camera.heading, 0) : camera.forward();
  const dvec3 wanted =
      (camera.right() * steering.move.x + dvec3(0, steering.move.y, 0) + ahead * steering.move.z) * speed;
  velocity_ = glm::mix(velocity_, wanted, 1 - std::exp(-8 * elapsed));
  if (glm::length(velocity_) < 1e-3 * speed) velocity_ = dvec3(0);
  space.move(camera, velocity_ * elapsed);
  const double ground = space.groundAt({camera.position.x, camera.position.z});
  // The key that changes modes passes through this one, and must not drop a camera from orbit.
  const bool waits = space.sphere() && velocity_ == dvec3(0) && camera.position.y - ground > space.extent();
  if (walking && std::isfinite(ground) && !waits)
    camera.position.y = glm::mix(camera.position.y, ground, 1 - std::exp(-6 * elapsed));
}

bool Navigator::steer(Space& space, const Steering& steering, const Pointer& pointer, double elapsed,
                      Viewpoint& viewpoint) {
  const bool touched = steering.move != dvec3(0) || steering.turn != dvec2(0) || pointer.wheel != 0 ||
                       ((pointer.dragging || pointer.draggingOther) && pointer.moved != dvec2(0));
  if (touched && mode == CameraMode::Autopilot) mode = manual_;
  if (!viewpoint.space) focus_.reset();
  if (!touched && velocity_ == dvec3(0) && (mode == CameraMode::Orbit || mode == CameraMode::Fly)) return false;

  SpaceCamera camera = viewpoint.space.value_or(space.camera());
  if (mode == CameraMode::Autopilot || mode == CameraMode::Orbit) velocity_ = dvec3(0);
  if (mode == CameraMode::Autopilot) {
    space.autopilot(camera, elapsed);
  } else if (mode == CameraMode::Orbit) {
    const std::optional<Sphere> sphere = space.sphere();
    sphere ? spinGlobe(space, *sphere, camera, steering, pointer, elapsed)
           : orbit(space, camera, steering, pointer, elapsed);
  } else {
    travel(space, camera, steering, pointer, elapsed);
  }
  space.confine(camera, kEyeHeight * space.stride());
  viewpoint.space = camera;
  return touched;
}

void Navigator::steer(const FlatMapping& mapping, const Pointer& pointer, Viewpoint& viewpoint) {
  const dvec2 dragged = pointer.dragging || pointer.draggingOther ? pointer.moved : dvec2(0);
  if (dragged == dvec2(0) && pointer.wheel == 0) return;
  FlatCamera camera = mapping.camera;
  // The point under the mouse stays there. Zoom ends where a double, or the eye, has nothing more to resolve.
  const double narrowest = std::max(1e-12 * glm::length(camera.centre), mapping.narrowest);
  const double zoom = std::clamp(std::exp(-0.2 * pointer.wheel), std::min(narrowest / camera.span.y, 1.0),
                                 std::max(1e13 / glm::length(camera.span), 1.0));
  const dvec2 zooms(zoom, std::pow(zoom, mapping.zoomPower));
  const dvec2 aim = mapping.snap && zoom < 1 ? mapping.snap(pointer.place) : pointer.place;
  camera.centre = glm::mix(mapping.toWorld(aim), camera.centre, zooms) - dragged * mapping.unitsPerPixel;
  camera.span *= zooms;
  viewpoint.flat = camera;
}

}  // namespace brownian::ui

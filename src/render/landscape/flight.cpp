#include "render/landscape/flight.hpp"
#include "analysis/cover.hpp"
#include "render/shader_interface.hpp"

namespace brownian {

double Flight::eyeHeightAt(const Look& look, dvec2 place) {
  constexpr double kEyeHeight = 1.7;
  constexpr double kLowestSnow = -0.15;  // of the relief, from the snow line
  const cover::Climate climate =
      cover::climateOf(look, ground_.field().layout, ground_.heightRange(), ground_.seaLevel(), look.exaggeration);
  // A glacier may reach far below the snow line.
  const double cold = ground_.field().channels.ice != nullptr
                          ? 0
                          : (groundAt(place) - climate.base) / climate.relief - climate.snowLine;
  return (kEyeHeight + glsl::SNOW_DEPTH * glm::smoothstep(kLowestSnow, kLowestSnow / 2, cold)) * ground_.stride();
}

void Flight::follow(const Frame& frame) {
  const std::optional<SpaceCamera>& chosen = frame.scene.viewpoint().space;
  camera_ = chosen ? *chosen : ground_.openingCamera(frame);
  confine(camera_, eyeHeightAt(frame.look(), {camera_.position.x, camera_.position.z}));
}

dvec3 Flight::focus(const SpaceCamera& from) {
  if (ground_.bounds()) return ground_.middle();
  // Where the line of sight meets the ground, or else a few kilometres along it.
  constexpr int kSteps = 40;
  dvec3 point = from.position;
  for (int step = 0; step < kSteps && point.y > groundAt({point.x, point.z}); ++step)
    point += from.forward() * (extent() / 100);
  return point;
}

void Flight::confine(SpaceCamera& camera, double clearance) {
  constexpr double kLastEndlessSample = 2.05e9;  // integer coordinates end soon after
  constexpr double kEndlessCeiling = 6;          // extents above the peaks
  constexpr double kFiniteReach = 12;            // times a map's size, which keeps it in sight
  constexpr double kLastFiniteSample = 4e5;      // or a tall, narrow map would need ever more levels
  constexpr double kFloor = 4;                   // reliefs below the lowest ground
  const bool finite = ground_.bounds().has_value();
  const double inSight = kFiniteReach * (extent() + ground_.relief());
  const dvec2 reach =
      finite ? glm::min(kLastFiniteSample * ground_.spacing(), inSight) : kLastEndlessSample * ground_.spacing();
  const dvec2 heights =
      ground_.heightRange() + dvec2(-kFloor * ground_.relief(), finite ? inSight : kEndlessCeiling * extent());
  camera.position = glm::clamp(camera.position, {-reach.x, heights.x, -reach.y}, {reach.x, heights.y, reach.y});
  Space::confine(camera, clearance);
}

double Flight::climbFor(const SpaceCamera& camera, double speed) {
  constexpr double kSteepestGlide = 0.14;
  constexpr double kClearance = 0.11;  // of the relief
  constexpr int kSecondsAhead = 16;
  constexpr int kSecondsOfGrace = 4;  // so that the ground just below does not jolt it
  double rate = -kSteepestGlide * speed;
  for (Waypoint waypoint{{camera.position.x, camera.position.z}, camera.heading}; waypoint.seconds <= kSecondsAhead;
       waypoint = course_.after(waypoint, 2, speed)) {
    const double wanted = groundAt(waypoint.place) + kClearance * ground_.relief();
    rate = std::max(rate, (wanted - camera.position.y) / (waypoint.seconds + kSecondsOfGrace));
  }
  return rate;
}

/// It follows valleys, and levels off to look slightly down. Angles are in degrees.
void Flight::autopilot(SpaceCamera& camera, double seconds) {
  if (ground_.bounds()) return Space::autopilot(camera, seconds);
  constexpr double kSecondsPerExtent = 110;
  constexpr double kSecondsPerCourse = 0.5;
  constexpr double kBearingEase = 0.01;  // a second, as is the next
  constexpr double kPitchEase = 0.15;
  constexpr double kPitch = -4;
  constexpr double kLeastClearance = 0.01;  // of the relief
  const double speed = extent() / kSecondsPerExtent;
  // A camera that somebody else has turned sets out afresh.
  if (std::abs(std::remainder(camera.heading - heading_.value_or(camera.heading + 180), 360)) > 1) {
    bearing_ = camera.heading;
    turn_ = climb_ = courseLeft_ = 0;
  }
  if (courseLeft_ <= 0) {
    course_ = courseAlongValleys(ground_, camera, speed, bearing_);
    courseLeft_ = kSecondsPerCourse;
  }
  courseLeft_ -= seconds;
  const double ease = 1 - std::exp(-seconds);
  bearing_ += std::remainder(camera.heading - bearing_, 360) * ease * kBearingEase;
  turn_ += (course_.turns[0] - turn_) * ease;
  climb_ += (climbFor(camera, speed) - climb_) * ease;
  camera.turn(turn_ * seconds, (kPitch - camera.pitch) * ease * kPitchEase);
  camera.position += (directionOf(camera.heading, 0) * speed + dvec3(0, climb_, 0)) * seconds;
  confine(camera, kLeastClearance * ground_.relief());
  heading_ = camera.heading;
}

}  // namespace brownian

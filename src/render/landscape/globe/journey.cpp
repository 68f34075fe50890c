#include "render/landscape/globe/journey.hpp"

namespace brownian {

bool Journey::advance(const Sphere& sphere, SpaceCamera& camera, const SpaceCamera& goal, double ground,
                      double seconds) {
  constexpr double kLongestStep = 0.05;  // a longer one could overshoot
  if (seconds > kLongestStep) {
    const int steps = static_cast<int>(std::ceil(seconds / kLongestStep));
    for (int step = 0; step < steps; ++step) {
      if (advance(sphere, camera, goal, ground, std::min(seconds / steps, kLongestStep))) return true;
    }
    return false;
  }

  constexpr double kSlope = 0.55, kHighest = 0.9;  // per the distance left, and in radii
  constexpr double kForward = 0.7, kUpward = 0.5;  // the highest rates
  constexpr double kClosing = 0.4, kSlowest = 70;  // per the distance left, and in metres a second
  constexpr double kLeastAltitude = 60, kArrived = 200, kEasing = 3.5;
  const dvec3 up = sphere.upOf(camera), there = sphere.upOf(goal);
  const double distance = sphere.radius * angleBetween(up, there);
  const double altitude = std::max(camera.position.y - ground, kLeastAltitude);
  const double rise = goal.position.y + std::min(kSlope * distance, kHighest * sphere.radius) - camera.position.y;
  const double ease = 1 - std::exp(-kEasing * seconds);
  const dvec2 wanted(std::min((kClosing * distance + kSlowest) / altitude, kForward),
                     std::clamp(rise / altitude, -kUpward, kUpward));
  rates_ += (wanted - rates_) * ease;

  const double bearing = azimuthOf(there * compassAxesAt(sphere.degreesOf(camera)));
  const dvec2 way = rates_ * altitude * seconds;
  sphere.move(camera, directionOf(bearing, 0) * std::min(way.x, distance) + dvec3(0, way.y, 0));

  // It faces the way that it goes, until it is near, or mostly descends. Then it turns to the goal's own view.
  constexpr double kNear = 15000, kFastestTurn = 24, kTurning = 0.8;
  const double heading = distance > std::max(kNear, -rise) ? bearing : goal.heading;
  const dvec2 errors(std::remainder(heading - camera.heading, 360), sphere.pitchAt(altitude) - camera.pitch);
  turns_ += (glm::clamp(dvec2(kTurning, 2 * kTurning) * errors, -kFastestTurn, kFastestTurn) - turns_) * ease;
  camera.turn(turns_.x * seconds, turns_.y * seconds);
  return distance < kArrived + altitude / 100 && std::abs(rise) < kArrived / 2 + altitude / 100;
}

}  // namespace brownian

#include "scene/daylight.hpp"

#include "scene/camera.hpp"

namespace brownian {
namespace {

// In degrees. The sun rises at 5 and sets at 19, and at noon it is 59.5 high.
constexpr double kLatitude = 45;

/// The sun's circle: its centre, and the ways from there to noon and to the west.
struct Circle {
  dvec3 centre = directionOf(0, kLatitude) * std::sin(glm::radians(kDeclination));
  dvec3 noon = directionOf(180, 90 - kLatitude) * std::cos(glm::radians(kDeclination));
  dvec3 west = directionOf(270, 0) * std::cos(glm::radians(kDeclination));
};

}  // namespace

dvec3 sunOf(const Light& light) {
  if (!light.hour) return directionOf(light.sunAzimuth, light.sunElevation);
  const Circle circle;
  const double angle = glm::radians((*light.hour - 12) * kDegreesPerHour);
  return circle.centre + circle.noon * std::cos(angle) + circle.west * std::sin(angle);
}

double hourOf(const Light& light) {
  if (light.hour) return *light.hour;
  const Circle circle;
  const dvec3 sun = sunOf(light);
  const double angle = glm::degrees(std::acos(glm::clamp((sun.y - circle.centre.y) / circle.noon.y, -1.0, 1.0)));
  return 12 + std::copysign(angle, -sun.x) / kDegreesPerHour;
}

void passTime(Light& light, double seconds) {
  if (light.daySpeed != 0) light.hour = glm::mod(hourOf(light) + light.daySpeed * seconds, 24.0);
}

}  // namespace brownian

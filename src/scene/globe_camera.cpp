#include "scene/globe_camera.hpp"

#include "models/globe.hpp"
#include "scene/daylight.hpp"
#include "scene/scene.hpp"

namespace brownian {

dvec3 Sphere::aheadOf(const SpaceCamera& camera) const {
  return compassAxesAt(degreesOf(camera)) * directionOf(camera.heading, 0);
}

void Sphere::place(SpaceCamera& camera, dvec3 up, dvec3 ahead) const {
  const dvec2 degrees = latitudeAndLongitudeOf(up);
  camera.position.x += radius * glm::radians(std::remainder(degrees.y - degreesOf(camera).y, 360));
  camera.position.z = -radius * glm::radians(degrees.x);
  camera.heading = azimuthOf(ahead * compassAxesAt(degrees));
}

void Sphere::move(SpaceCamera& camera, dvec3 by) const {
  const dvec3 across = compassAxesAt(degreesOf(camera)) * dvec3(by.x, 0, by.z);
  if (const double length = glm::length(across); length > 0) {
    const double angle = length / (radius + std::max(camera.position.y, 0.0));
    const dvec3 up = upOf(camera), way = across / length, ahead = aheadOf(camera);
    const dvec3 wayThen = way * std::cos(angle) - up * std::sin(angle);
    place(camera, up * std::cos(angle) + way * std::sin(angle), ahead + glm::dot(ahead, way) * (wayThen - way));
  }
  camera.position.y += by.y;
}

double Sphere::pitchAt(double altitude) const {
  constexpr double kNearGround = 2, kFromAbove = 15, kHalfway = 2500;  // degrees below the horizon, and metres
  constexpr double kCentres = 25;  // more degrees, by the time that it is straight down
  const double dip = glm::degrees(dipAt(altitude));
  const double below =
      glm::mix(kNearGround, kFromAbove, altitude / (altitude + kHalfway)) + kCentres * glm::smoothstep(50.0, 90.0, dip);
  return -std::min(dip + below, 89.9);
}

Sphere sphereOf(const Scene& scene) { return {scene.model->spherical->globe(scene.settings)->chart().radius()}; }

dvec3 sunOverGlobe(const Light& light, dvec2 cameraDegrees, dvec3 home) {
  if (!light.hour) return compassAxesAt(cameraDegrees) * sunOf(light);
  return directionOf({kDeclination, latitudeAndLongitudeOf(home).y - (*light.hour - 12) * kDegreesPerHour});
}

}  // namespace brownian

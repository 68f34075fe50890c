#include "scene/camera.hpp"

namespace brownian {

dvec3 directionOf(double azimuth, double elevation) {
  const double level = std::cos(glm::radians(elevation));
  return {std::sin(glm::radians(azimuth)) * level, std::sin(glm::radians(elevation)),
          -std::cos(glm::radians(azimuth)) * level};
}

SpaceCamera SpaceCamera::orbiting(dvec3 focus, double distance, double heading, double pitch) {
  return {focus - directionOf(heading, pitch) * distance, heading, pitch};
}

dvec3 middleOfMap(dvec2 size, dvec2 heights) {
  constexpr double kHeight = 0.3;  // of the relief
  return {size.x / 2, heights.x + kHeight * (heights.y - heights.x), size.y / 2};
}

SpaceCamera overviewCamera(dvec3 middle, double extent, double relief) {
  constexpr double kHeading = 24, kPitch = -15, kDistance = 0.68;
  return SpaceCamera::orbiting(middle, kDistance * extent + relief, kHeading, kPitch);
}

dvec2 levelDirectionOf(double azimuth) {
  const dvec3 direction = directionOf(azimuth, 0);
  return {direction.x, direction.z};
}

double azimuthOf(dvec3 direction) { return glm::mod(glm::degrees(std::atan2(direction.x, -direction.z)), 360.0); }

dvec3 SpaceCamera::forward() const { return directionOf(heading, pitch); }
dvec3 SpaceCamera::right() const { return directionOf(heading + 90, 0); }
glm::mat3 SpaceCamera::axes() const { return {right(), glm::cross(right(), forward()), -forward()}; }

void SpaceCamera::turn(double byHeading, double byPitch) {
  heading = glm::mod(heading + byHeading, 360.0);
  pitch = glm::clamp(pitch + byPitch, -89.9, 89.9);
}

void SpaceCamera::orbit(dvec3 focus, double byHeading, double byPitch) {
  const dvec3 offset = position - focus;
  const dvec3 inView(glm::dot(offset, right()), glm::dot(offset, glm::cross(right(), forward())),
                     glm::dot(offset, forward()));
  turn(byHeading, byPitch);
  position = focus + right() * inView.x + glm::cross(right(), forward()) * inView.y + forward() * inView.z;
}

}  // namespace brownian

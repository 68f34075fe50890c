// Landscape as a Space: where the camera starts, what it may do, and how it flies by itself.
#include "render/landscape/landscape.hpp"
#include "render/landscape/viewpoint.hpp"

namespace brownian {

void Landscape::placeCamera(const Frame& frame) {
  if (frame.scene.viewpoint().space) {
    camera_ = *frame.scene.viewpoint().space;
  } else if (ground_->bounds) {
    const double halfHeight = std::tan(glm::radians(frame.scene.viewpoint().fov) / 2);
    const double distance = (extent() + relief()) * std::max(0.33, 0.66 * frame.size.y / frame.size.x) / halfHeight;
    camera_ = SpaceCamera::orbiting(focus(camera_) - dvec3(0, 0.12 * extent(), 0), distance + 0.22 * extent(), 24, -30);
  } else {
    const double exaggeration = frame.look().exaggeration;
    if (!viewpoint_)
      viewpoint_ = scenicViewpoint(static_cast<EndlessGround&>(*ground_).field(),
                                   seaLevel_ ? std::optional(*seaLevel_ / exaggeration) : std::nullopt);
    camera_ = *viewpoint_;
    camera_.position.y *= exaggeration;
  }
  confine(camera_, 0.17 * ground_->layout.spacing.x);
}

double Landscape::groundAt(dvec2 place) {
  const dvec2 at = glm::clamp(place / ground_->layout.spacing, -2.1e9, 2.1e9);
  const ivec2 corner = glm::floor(at);
  if (ground_->bounds && !ground_->bounds->grown(1, 0).contains(corner))
    return -std::numeric_limits<double>::infinity();
  // The same two triangles that the finest patches have.
  const dvec2 part = at - dvec2(corner);
  const double first = ground_->sample(corner);
  const double middle = ground_->sample(corner + (part.x > part.y ? ivec2(1, 0) : ivec2(0, 1)));
  const double height = first + (middle - first) * std::max(part.x, part.y) +
                        (ground_->sample(corner + 1) - middle) * std::min(part.x, part.y);
  return std::max(height * metresPerSample_, seaLevel_.value_or(-std::numeric_limits<double>::infinity()));
}

double Landscape::extent() const {
  const dvec2 size = ground_->layout.spacing * (ground_->bounds ? dvec2(ground_->layout.size) : dvec2(1000));
  return std::max(size.x, size.y);
}

dvec3 Landscape::focus(const SpaceCamera& from) {
  if (ground_->bounds) {
    const dvec2 middle = dvec2(ground_->layout.size - 1) * ground_->layout.spacing / 2.0;
    return {middle.x, heightRange().x + 0.3 * relief(), middle.y};
  }
  // Where the line of sight meets the ground, or else a few kilometres along it.
  dvec3 point = from.position;
  for (int step = 0; step < 40 && point.y > groundAt({point.x, point.z}); ++step)
    point += from.forward() * (extent() / 100);
  return point;
}

void Landscape::confine(SpaceCamera& camera, double clearance) {
  // Endless ground ends where its integer coordinates do; a finite map is kept in sight.
  const dvec2 spacing = ground_->layout.spacing;
  const dvec2 reach = ground_->bounds ? dvec2(12 * (extent() + relief())) : 2.05e9 * spacing;
  const double ceiling = heightRange().y + (ground_->bounds ? reach.x : 0.6 * extent() * 10);
  camera.position =
      glm::clamp(camera.position, {-reach.x, heightRange().x - 4 * relief(), -reach.y}, {reach.x, ceiling, reach.y});
  if (ground_->bounds) {
    const dvec3 limit = dvec3(spacing.x, 1e30, spacing.y) * 4e5;
    camera.position = glm::clamp(camera.position, -limit, limit);
  }
  Space::confine(camera, clearance);
}

void Landscape::autopilot(SpaceCamera& camera, double seconds) {
  if (ground_->bounds) return Space::autopilot(camera, seconds);
  const double speed = extent() / 110;
  const dvec2 place(camera.position.x, camera.position.z);
  /// The rate of climb that clears everything on a course by a tenth of the relief.
  const auto climbFor = [&](double heading) {
    const dvec3 ahead = directionOf(heading, 0);
    double rate = -0.08 * speed;
    for (int second = 0; second <= 16; second += 2) {
      const double wanted = groundAt(place + dvec2(ahead.x, ahead.z) * (speed * second)) + 0.11 * relief();
      rate = std::max(rate, (wanted - camera.position.y) / (second + 4));
    }
    return rate;
  };
  flightTime_ += seconds;
  const double towardsLower =
      std::clamp((climbFor(camera.heading - 25) - climbFor(camera.heading + 25)) / speed * 25, -4.0, 4.0);
  const double ease = 1 - std::exp(-seconds);
  climb_ += (climbFor(camera.heading) - climb_) * ease;
  camera.turn((towardsLower + std::sin(flightTime_ / 9)) * seconds, (-4 - camera.pitch) * ease * 0.15);
  camera.position += (directionOf(camera.heading, 0) * speed + dvec3(0, climb_, 0)) * seconds;
  confine(camera, 0.01 * relief());
}

}  // namespace brownian

#include "ui/state/region_camera.hpp"

#include "models/globe.hpp"
#include "scene/globe_camera.hpp"

namespace brownian::ui {
namespace {

dvec2 onGround(dvec3 vector) { return {vector.x, vector.z}; }

void moveMapTo(Scene& scene, dvec3 direction) {
  constexpr double kDigits = 1e4;
  scene.model->spherical->moveTo(scene.settings, glm::round(latitudeAndLongitudeOf(direction) * kDigits) / kDigits);
}

}  // namespace

bool usesWorldCoordinates(const Scene& scene) {
  return scene.isGlobe() || (scene.look().extent == FieldExtent::Endless && scene.hasEndlessField());
}

void centreMapOn(Scene& scene, const SpaceCamera& camera) { moveMapTo(scene, sphereOf(scene).upOf(camera)); }

bool placeMapUnder(Scene& scene, const std::optional<SpaceCamera>& camera) {
  const Sphere sphere = sphereOf(scene);
  const FieldLayout layout = scene.model->source(scene.settings, Backend::Cpu)->layout();
  const dvec3 home = scene.model->spherical->home(scene.settings).direction,
              under = camera ? sphere.upOf(*camera) : home;
  if (layout.globeRadius == 0 && sphere.radius * angleBetween(home, under) < layout.size.x * layout.spacing.x / 2)
    return false;
  moveMapTo(scene, under);
  return true;
}

RegionPlace::RegionPlace(const Scene& scene) {
  const FieldLayout layout = scene.model->source(scene.settings, Backend::Cpu)->layout();
  spacing = layout.spacing;
  corner = dvec2(scene.model->region.origin.in(scene.settings)) * spacing;
  size = dvec2(layout.size - 1) * spacing;
}

bool RegionPlace::isUnder(const SpaceCamera& camera) const {
  return glm::clamp(onGround(camera.position), corner, corner + size) == onGround(camera.position);
}

bool RegionPlace::isInViewOf(const SpaceCamera& camera) const {
  constexpr double kAhead = 0.8;   // the cosine of the widest angle from the heading
  constexpr double kFarthest = 2;  // times the region's diagonal
  const dvec2 toCentre = corner + size / 2.0 - onGround(camera.position);
  if (isUnder(camera)) return true;
  const double distance = glm::length(toCentre);
  return distance < kFarthest * glm::length(size) &&
         glm::dot(toCentre, levelDirectionOf(camera.heading)) > kAhead * distance;
}

dvec2 RegionPlace::originAhead(const SpaceCamera& camera) const {
  constexpr double kToCentre = 0.4;  // of the region's size, which leaves the camera just inside
  const dvec2 centre = onGround(camera.position) + kToCentre * size * levelDirectionOf(camera.heading);
  return glm::round((centre - size / 2.0) / spacing);
}

}  // namespace brownian::ui

#include "scene/export/folder/camera_and_sun.hpp"

#include "models/globe.hpp"
#include "scene/daylight.hpp"
#include "scene/globe_camera.hpp"

namespace brownian {
namespace {

/// A camera of the flight over a globe, in the coordinates of the place that is exported. Empty on the far side.
std::optional<SpaceCamera> onPlace(const EngineLand& land, SpaceCamera camera) {
  const Sphere sphere = sphereOf(land.scene);
  const dvec3 centre = land.scene.model->spherical->home(land.scene.settings).direction;
  const dvec3 up = sphere.upOf(camera) * compassAxesAt(latitudeAndLongitudeOf(centre));
  const dvec2 place = land.extent() / 2.0 + sphere.radius * dvec2(up.x, up.z);
  camera.position = {place.x, camera.position.y, place.y};
  return up.y > 0 ? std::optional(camera) : std::nullopt;
}

SpaceCamera cameraOver(const EngineLand& land) {
  constexpr double kEyeHeight = 1.7;
  const double exaggeration = land.scene.look().exaggeration;
  const dvec2 heights = land.range * exaggeration;
  const dvec2 origin = dvec2(land.land.origin.value_or(ivec2(0))) * land.field.layout.spacing;
  const auto placeOf = [](const SpaceCamera& camera) { return dvec2(camera.position.x, camera.position.z); };
  const auto isOverMap = [&](const SpaceCamera& camera) {
    return glm::clamp(placeOf(camera), dvec2(0), land.extent()) == placeOf(camera);
  };
  std::optional<SpaceCamera> chosen = land.scene.viewpoint().space;
  if (chosen) chosen->position -= dvec3(origin.x, 0, origin.y);
  if (chosen && land.scene.isGlobe()) chosen = onPlace(land, *chosen);
  if (chosen && (land.land.origin || land.scene.isGlobe()) && !isOverMap(*chosen)) chosen.reset();
  const dvec2 sides = land.extent() + land.field.layout.spacing;
  SpaceCamera camera = chosen.value_or(
      overviewCamera(middleOfMap(land.extent(), heights), std::max(sides.x, sides.y), heights.y - heights.x));
  camera.position.y /= exaggeration;
  if (isOverMap(camera))
    camera.position.y = std::max(camera.position.y, land.groundAt(placeOf(camera)) + kEyeHeight / exaggeration);
  return camera;
}

}  // namespace

CameraAndSun::CameraAndSun(const EngineLand& land)
    : camera(cameraOver(land)), fov(land.scene.viewpoint().fov), sun(sunOf(land.scene.light())) {
  constexpr dvec3 kOpticalDepth{0.06, 0.12, 0.24};  // of clear air, straight up
  constexpr double kLuxAboveAir = 6000;
  // Rozenberg's formula (1966), which gives 40 at the horizon.
  const double sine = std::max(sun.y, 0.0), airMass = 1 / (sine + 0.025 * std::exp(-11 * sine));
  const dvec3 transmittance = glm::exp(-airMass * kOpticalDepth);
  sunColour = transmittance / transmittance.r;
  sunLux = sun.y > 0 ? kLuxAboveAir * transmittance.r * std::exp2(land.scene.light().exposure) : 0;
}

}  // namespace brownian

#pragma once

#include "models/globe.hpp"
#include "scene/globe_camera.hpp"
#include "support/flyer.hpp"

namespace brownian::test {

/// Draws a small planet with all its detail.
struct GlobeFlyer : Flyer {
  explicit GlobeFlyer(const std::string& options, Backend backend = Backend::Gpu)
      : Flyer("--radius 500km " + options, backend, "planet"), globe(scene.model->spherical->globe(scene.settings)) {
    frame.complete = true;
    frame.elapsed = 0;
  }

  SpaceCamera cameraOver(dvec3 up, double height, double pitch, dvec3 ahead = {0.3, 0.5, 0.4}) const {
    SpaceCamera camera{{0, height, 0}, 0, pitch};
    sphere.place(camera, up, ahead);
    return camera;
  }

  /// Where a pixel's ray meets the sea's sphere.
  std::optional<dvec3> directionSeen(const SpaceCamera& camera, dvec2 pixel) const {
    const dvec2 offset = pixel + 0.5 - dvec2(frame.size) / 2.0;
    const double focal = Lens::focalFor(scene.viewpoint().fov, frame.size);
    const dvec3 ray = compassAxesAt(sphere.degreesOf(camera)) *
                      glm::normalize(dvec3(camera.axes() * vec3(offset.x, -offset.y, -focal)));
    const dvec3 eye = sphere.upOf(camera) * (1 + camera.position.y / sphere.radius);
    const double along = -glm::dot(eye, ray), square = along * along - glm::dot(eye, eye) + 1;
    return square > 0 && along > 0 ? std::optional(eye + ray * (along - std::sqrt(square))) : std::nullopt;
  }

  /// Empty near a coast.
  std::optional<bool> isLandAt(dvec3 direction) const {
    const FieldLayout& layout = globe->extent.layout;
    const ivec2 point = glm::round(globe->chart().placeOf(direction) / std::ldexp(layout.spacing.x, globe->topLevel()));
    const Grid<float> around = surfaceOf(*globe, globe->topLevel(), Rect::at(point - 1, {3, 3}));
    const auto [lowest, highest] = std::ranges::minmax(around.all());
    return lowest * layout.scale > 100 || highest * layout.scale < -200 ? std::optional(lowest > 0) : std::nullopt;
  }

  std::shared_ptr<Globe> globe;
  Sphere sphere{globe->chart().radius()};
};

}  // namespace brownian::test

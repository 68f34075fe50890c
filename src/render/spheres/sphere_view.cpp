#include "render/spheres/sphere_view.hpp"

#include "io/export/drawing.hpp"

namespace brownian {

void SphereView::aim(const Frame& frame) {
  const auto& set = std::get<DeviceParticles>(frame.feed->onDevice().kind);
  const dvec3 extent = dvec3(set.high - set.low) / double{ParticleSet::kDiameter};
  centre_ = dvec3(set.low + set.high) / (2.0 * ParticleSet::kDiameter);
  radius_ = glm::length(extent) / 2 + 2 * ParticleStream::largestRadius(frame);

  const double wanted = std::max(0.53 * std::max({extent.x, extent.y, extent.z}), 0.74 * radius_) + 3;
  const double away = std::abs(wanted - framedRadius_) / wanted;
  following_ = frame.elapsed > 0 && away > 1e-3 && away < 0.9;
  framedRadius_ = following_ ? glm::mix(framedRadius_, wanted, 1 - std::exp(-6 * frame.elapsed)) : wanted;
  const double halfAngle = std::atan(std::tan(glm::radians(frame.scene.viewpoint().fov) / 2) *
                                     std::min(1.0, 1.0 * frame.size.x / frame.size.y));
  camera_ = !frame.scene.viewpoint().space
                ? SpaceCamera::orbiting(centre_, framedRadius_ / std::sin(halfAngle), -20, -20)
                : *frame.scene.viewpoint().space;
}

SphereView::Lens SphereView::lensOf(const SpaceCamera& camera, ivec2 size, double focal) const {
  const double depth = glm::dot(centre_ - camera.position, camera.forward());
  return {camera, size, static_cast<float>(focal), {std::max(depth - radius_, 0.2), std::max(depth + radius_, 1.0)}};
}

void SphereView::drawSpheres(const Frame& frame, const Lens& lens, gl::Target& target) {
  const auto orthographicScale = static_cast<float>(lens.size.x / (2 * radius_));
  const float largestScale = lens.focal > 0 ? lens.focal / lens.depthRange.x : orthographicScale;
  const float radius = largestScale * ParticleStream::largestRadius(frame);
  // As in draw/spheres.vert, for a sphere in a corner of the picture.
  const float stretch = lens.focal > 0 ? 1.08F * glm::length(vec3(vec2(lens.size) / (2 * lens.focal), 1)) : 1;
  gl::Draw pass = stream_.draw(device_, frame, radius < 20 && 2 * radius * stretch + 2 < device_.limits().pointSize);
  pass.vertex = pass.fragment = "spheres";
  pass.depth = gl::Depth::Nearest;
  const double cut = frame.look().cut;
  pass.uniforms =
      pass.uniforms + gl::Uniforms{{"eye", vec3(lens.camera.position)},
                                   {"axes", lens.camera.axes()},
                                   {"size", vec2(lens.size)},
                                   {"focal", lens.focal},
                                   {"orthographicScale", orthographicScale},
                                   {"depthRange", lens.depthRange},
                                   {"cutAt", static_cast<float>(centre_.z + cut * radius_ * (cut < 1 ? 0.62 : 2))}};
  target.bind(device_, {lens.size, gl::kHalf4, true});
  target.clear(vec4(0));
  device_.draw(pass);
}

void SphereView::draw(const Frame& frame, gl::Target& target) {
  aim(frame);
  const Detail detail = frame.quality.detail;
  const bool supersampled =
      detail == Detail::High && 2 * max(frame.size.x, frame.size.y) <= min(device_.limits().textureSide, 8192);
  const ivec2 size = frame.size * (supersampled ? 2 : 1);
  const double focalPerRow = 0.5 / std::tan(glm::radians(frame.scene.viewpoint().fov) / 2);
  const Lens sun = lensOf(SpaceCamera::orbiting(centre_, 2 * radius_, frame.scene.light().sunAzimuth + 180,
                                                -std::min(frame.scene.light().sunElevation, 89.9)),
                          ivec2(512 << static_cast<int>(detail)), 0);
  const Lens eye = lensOf(camera_, size, focalPerRow * size.y);
  drawSpheres(frame, sun, shadow_);
  drawSpheres(frame, eye, surfaces_);

  const glm::mat3 toSunView = glm::transpose(sun.camera.axes());
  lit_.bind(device_, {size});
  device_.draw({.fragment = "sphere_light",
                .defines = detail == Detail::Low ? "TAPS=4" : "TAPS=12",
                .uniforms = palette_.uniforms(device_, frame) +
                            gl::Uniforms{{"surfaces", &surfaces_.colour()},
                                         {"depths", &surfaces_.depth()},
                                         {"shadowDepths", &shadow_.depth()},
                                         {"focal", eye.focal},
                                         {"depthRange", eye.depthRange},
                                         {"axes", camera_.axes()},
                                         {"toSunView", toSunView * camera_.axes()},
                                         {"eyeInSunView", toSunView * vec3(camera_.position - centre_)},
                                         {"radius", static_cast<float>(radius_)},
                                         {"exposure", std::exp2(static_cast<float>(frame.scene.light().exposure))},
                                         {"backdrop", kBackdrop}}});
  target.bind(device_, {frame.size});
  lit_.copyTo(&target, {{0, 0}, frame.size});
  annotate(canvas_, frame, [&](dvec3 place) -> std::optional<dvec2> {
    const dvec3 seen = vec3(place - camera_.position) * camera_.axes();
    if (seen.z > -0.2) return std::nullopt;
    return dvec2(frame.size) / 2.0 + dvec2(seen.x, -seen.y) * (focalPerRow * frame.size.y / -seen.z);
  });
}

}  // namespace brownian

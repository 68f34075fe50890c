#include "render/spheres/sphere_view.hpp"

#include "io/export/drawing.hpp"

namespace brownian {
namespace {

constexpr double kNearest = 0.2;  ///< the least depth that is drawn, in diameters

}  // namespace

void SphereView::aim(const Frame& frame) {
  const auto& set = std::get<DeviceParticles>(frame.feed->onDevice().kind);
  const dvec3 extent = dvec3(set.high - set.low) / double{ParticleSet::kDiameter};
  centre_ = dvec3(set.low + set.high) / (2.0 * ParticleSet::kDiameter);
  radius_ = glm::length(extent) / 2 + 2 * ParticleStream::largestRadius(frame);

  // The sphere to fit in the picture. A cluster leaves the corners of its box empty, so this is smaller than radius_.
  const double wanted = std::max(0.53 * std::max({extent.x, extent.y, extent.z}), 0.74 * radius_) + 3;
  // The view eases after a growing cluster, and jumps to one of quite another size.
  const double away = std::abs(wanted - framedRadius_) / wanted;
  following_ = frame.elapsed > 0 && away > 1e-3 && away < 0.9;
  framedRadius_ = following_ ? glm::mix(framedRadius_, wanted, 1 - std::exp(-6 * frame.elapsed)) : wanted;
  const double halfAngle = std::atan(std::tan(glm::radians(frame.scene.viewpoint().fov) / 2) *
                                     std::min(1.0, 1.0 * frame.size.x / frame.size.y));
  camera_ = !frame.scene.viewpoint().space
                ? SpaceCamera::orbiting(centre_, framedRadius_ / std::sin(halfAngle), -20, -20)
                : *frame.scene.viewpoint().space;
}

Lens SphereView::lensOf(const SpaceCamera& camera, ivec2 size, double focal) const {
  const double depth = glm::dot(centre_ - camera.position, camera.forward());
  return {camera, size, focal, {std::max(depth - radius_, kNearest), std::max(depth + radius_, 1.0)}};
}

void SphereView::drawSpheres(const Frame& frame, const Lens& lens, bool orthographic) {
  constexpr double kLargestPoint = 20;     // as a radius in pixels; larger spheres are quads
  constexpr double kOutlineMargin = 1.08;  // as in draw/spheres/spheres.vert
  constexpr double kCutReach = 0.62;       // of the radius, which is that of the corners of the cluster's box
  const double radius = ParticleStream::largestRadius(frame) * lens.focal / (orthographic ? 1 : lens.depthRange.x);
  const double stretchInCorner =
      orthographic ? 1 : kOutlineMargin * glm::length(dvec3(dvec2(lens.size) / (2 * lens.focal), 1));
  gl::Draw pass = stream_.draw(device_, frame,
                               radius < kLargestPoint && 2 * radius * stretchInCorner + 2 < device_.limits().pointSize);
  const std::string defines = std::string(pass.defines) + (orthographic ? " ORTHOGRAPHIC" : "");
  const double cut = frame.look().cut;
  pass.vertex = pass.fragment = "spheres/spheres";
  pass.defines = defines;
  pass.depth = gl::Depth::Nearest;
  pass.uniforms = pass.uniforms + lens.uniforms() +
                  gl::Uniforms{{"eye", vec3(lens.camera.position)},
                               {"cutAt", static_cast<float>(centre_.z + cut * radius_ * (cut < 1 ? kCutReach : 2))}};
  device_.draw(pass);
}

void SphereView::drawShadowMap(const Frame& frame, const Lens& sun) {
  shadow_.bind(device_, {sun.size, gl::kByte, true});  // only its depth is read
  shadow_.clear(vec4(0));
  drawSpheres(frame, sun, true);
}

void SphereView::drawSurfaces(const Frame& frame, const Lens& eye) {
  surfaces_.bind(device_, {eye.size, gl::kHalf4});
  surfaces_.borrowDepth(compositor_.buffer());
  drawSpheres(frame, eye, false);
}

void SphereView::drawLighting(const Frame& frame, const Lens& eye, const Lens& sun, const gl::Uniforms& backdrop) {
  const glm::mat3 toSunView = glm::transpose(sun.camera.axes());
  const gl::Uniforms palette = palette_.uniforms(device_, frame);
  compositor_.bindLightAlone();
  device_.draw({.fragment = "spheres/lighting",
                .defines = frame.quality.detail == Detail::Low ? "TAPS=4" : "TAPS=12",
                .uniforms = palette + backdrop +
                            gl::Uniforms{{"surfaces", &surfaces_.colour()},
                                         {"depths", &compositor_.buffer().depth()},
                                         {"shadowDepths", &shadow_.depth()},
                                         {"toSunView", toSunView * eye.camera.axes()},
                                         {"eyeInSunView", toSunView * vec3(eye.camera.position - centre_)},
                                         {"radius", static_cast<float>(radius_)}}});
}

void SphereView::draw(const Frame& frame, gl::Target& target) {
  constexpr float kUsualExposure = 0.8F;
  constexpr int kSmallestShadowMap = 512;
  aim(frame);
  const Light& light = frame.scene.light();
  const Detail detail = frame.quality.detail;
  const double fov = frame.scene.viewpoint().fov;
  // Spheres are a few pixels wide, so they ignore the render scale.
  compositor_.shape(frame.size, {detail, 1}, detail == Detail::High ? Sampling::Super : Sampling::Single);
  const ivec2 size = compositor_.buffer().size();
  const Lens eye = lensOf(camera_, size, Lens::focalFor(fov, size));
  const int shadowSide = kSmallestShadowMap << static_cast<int>(detail);
  const Lens sun =
      lensOf(SpaceCamera::orbiting(centre_, 2 * radius_, light.sunAzimuth + 180, -std::min(light.sunElevation, 89.9)),
             ivec2(shadowSide), shadowSide / (2 * radius_));
  const float exposure = kUsualExposure * std::exp2(static_cast<float>(light.exposure));
  const gl::Uniforms backdrop = eye.uniforms() + gl::Uniforms{{"backdrop", kBackdrop}, {"exposure", exposure}};

  compositor_.draw(
      {
          {"shadow map", [&] { drawShadowMap(frame, sun); }},
          {"spheres", [&] { drawSurfaces(frame, eye); }},
          {"lighting", [&] { drawLighting(frame, eye, sun, backdrop); }},
          {"backdrop",
           [&] { device_.draw({.fragment = "spheres/backdrop", .uniforms = backdrop, .depth = gl::Depth::Visible}); }},
      },
      eye, {exposure}, target);
  annotate(canvas_, frame, [&](dvec3 place) -> std::optional<dvec2> {
    const dvec3 seen = vec3(place - camera_.position) * camera_.axes();
    if (seen.z > -kNearest) return std::nullopt;
    return dvec2(frame.size) / 2.0 + dvec2(seen.x, -seen.y) * (Lens::focalFor(fov, frame.size) / -seen.z);
  });
}

}  // namespace brownian

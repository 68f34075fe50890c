#include "render/flat/cluster_view.hpp"

#include "io/export/drawing.hpp"

namespace brownian {

void ClusterView::draw(const Frame& frame, gl::Target& target) {
  constexpr double kUnit = ParticleSet::kDiameter;
  const auto& set = std::get<DeviceParticles>(frame.feed->onDevice().kind);
  const dvec2 low = dvec2(set.low) / kUnit;
  const dvec2 high = dvec2(set.high) / kUnit;
  aim(frame, {(low + high) / 2.0, (high - low) * 1.1 + 24.0}, -1);

  // Points are cheaper than quads while they are small.
  const auto pixelsPerDiameter = static_cast<float>(1 / mapping_.unitsPerPixel.x);
  const float pointSize = 2 * ParticleStream::largestRadius(frame) * pixelsPerDiameter + 2;
  gl::Draw pass = stream_.draw(device_, frame, pointSize < std::min(14.0F, device_.limits().pointSize));
  pass.vertex = pass.fragment = "flat/discs";
  pass.blend = gl::Blend::Add;
  pass.uniforms = pass.uniforms + palette_.uniforms(device_, frame) +
                  gl::Uniforms{{"fixedCentre", ivec2(glm::clamp(mapping_.camera.centre * kUnit, -1e9, 1e9))},
                               {"pixelsPerDiameter", pixelsPerDiameter},
                               {"size", vec2(frame.size)}};
  coverage_.bind(device_, {frame.size, gl::kFloat4});
  coverage_.clear(vec4(0));
  device_.draw(pass);
  const bool glow = frame.quality.detail != Detail::Low;
  if (glow) coverage_.colour().makeMipmaps();

  target.bind(device_, {frame.size});
  device_.draw(
      {.fragment = "flat/coverage",
       .defines = glow ? "GLOW" : "",
       .uniforms = {
           {"coverage", &coverage_.colour()}, {"pixelsPerDiameter", pixelsPerDiameter}, {"backdrop", kBackdrop}}});
  annotateFlat(frame);
}

}  // namespace brownian

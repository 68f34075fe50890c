#include "render/flat/snow_view.hpp"

namespace brownian {

void SnowView::draw(const Frame& frame, gl::Target& target) {
  const auto& crystal = std::get<DeviceSnowCrystal>(frame.drawable->onDevice().kind);
  const Look& look = frame.look();
  const double span = look.density ? std::min(3.2 * crystal.reach + 60, 1.0 * crystal.size) : 2.16 * crystal.reach + 24;
  constexpr double kLeastSpan = 160;  // cells; any closer, a young crystal would be a blur
  aim(frame, {dvec2(0), std::max(span, std::min(kLeastSpan, 1.0 * crystal.size)) * dvec2(look.density ? 1 : 0.88, 1)},
      -1);

  // Its size changes in steps, so that it is seldom allocated again.
  constexpr int kStep = 32;
  const int centre = (crystal.reach / kStep + 1) * kStep + 4;
  if (const std::pair wanted(frame.drawable->version(), look.timeline); std::exchange(surfaceOf_, wanted) != wanted) {
    surface_.bind(device_, {ivec2(2 * centre + 1), gl::kHalf4});
    const int lastTick = look.timeline == 1 ? Run::kNoLimit : nearest(look.timeline * frame.drawable->run().done()) + 1;
    device_.draw({.fragment = "snow/surface",
                  .uniforms = {{"cells", crystal.cells}, {"centre", centre}, {"lastTick", lastTick}}});
  }

  const int samples = std::array{1, 2, 3}[static_cast<int>(frame.quality.detail)];
  gl::Uniforms uniforms = mappingUniforms() + palette_.uniforms(device_, frame) +
                          gl::Uniforms{{"surface", &surface_.colour()},
                                       {"samples", frame.complete ? 2 * samples : samples},
                                       {"refraction", static_cast<float>(look.refraction)}};
  if (look.density)
    uniforms =
        uniforms + gl::Uniforms{{"cells", crystal.cells}, {"worldRadius", 0.5F * static_cast<float>(crystal.size)}};
  light_.bind(device_, {frame.size, gl::kHalf4});
  device_.draw({.fragment = "snow/ice", .defines = look.density ? "VAPOUR" : "", .uniforms = uniforms});

  const gl::Uniforms light{{"light", &light_.colour()}};
  glow_.draw(device_, {.fragment = "snow/glints", .uniforms = light}, frame.size);
  target.bind(device_, {frame.size});
  device_.draw({.fragment = "snow/picture",
                .uniforms = light + glow_.uniforms(0.5F) +
                            gl::Uniforms{{"backdrop", frame.backdrop()}, {"showsLamp", frame.background() ? 0 : 1}}});
  annotateFlat(frame);
}

}  // namespace brownian

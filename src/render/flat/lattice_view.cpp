#include "render/flat/lattice_view.hpp"

namespace brownian {

void LatticeView::draw(const Frame& frame, gl::Target& target) {
  const auto& lattice = std::get<DeviceLattice>(frame.drawable->onDevice().kind);
  const ivec2 size = lattice.cells->size();
  const double timeline = frame.look().timeline;
  aim(frame, cameraOnGrid(size), 1);

  painted_.bind(device_, {size});
  painted_.clear(frame.background().value_or(vec4(14, 17, 26, 255) / 255.0F));
  if (lattice.walkerCount > 0 && frame.look().walkers && timeline == 1) {
    device_.draw({.vertex = "flat/walkers",
                  .fragment = "flat/walkers",
                  .uniforms = {{"size", vec2(size)}},
                  .attributes = {{lattice.walkers, 1, GL_UNSIGNED_INT}},
                  .mode = GL_POINTS,
                  .count = lattice.walkerCount,
                  .blend = gl::Blend::Add});
  }
  device_.draw({.fragment = "flat/cells",
                .uniforms = palette_.uniforms(device_, frame) +
                            gl::Uniforms{{"cells", lattice.cells},
                                         {"newest", static_cast<float>(lattice.newest)},
                                         {"latestShown", timeline == 1 ? Run::kNoLimit
                                                                       : max(nearest(timeline * lattice.newest), 1)}}});
  painted_.colour().makeMipmaps();

  target.bind(device_, {frame.size});
  device_.draw({.fragment = "flat/picture",
                .uniforms = mappingUniforms() + gl::Uniforms{{"picture", &painted_.colour()},
                                                             {"backdrop", frame.backdrop()},
                                                             {"brightens", frame.background() ? 0.0F : 1.0F}}});
  annotateFlat(frame);
}

std::optional<ColourScale> LatticeView::colourScale(const Frame& frame) {
  return ColourScale::over("order of birth", {0, std::get<DeviceLattice>(frame.drawable->onDevice().kind).newest});
}

}  // namespace brownian

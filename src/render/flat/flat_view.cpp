#include "render/flat/flat_view.hpp"

namespace brownian {

void FlatView::aim(const Frame& frame, const FlatCamera& whole, double aspect) {
  FlatCamera& camera = mapping_.camera;
  const std::optional<FlatCamera>& chosen = frame.scene.viewpoint().flat;
  const FlatCamera wanted = chosen.value_or(whole);
  const dvec2 away = (glm::abs(wanted.centre - camera.centre) + glm::abs(wanted.span - camera.span)) / wanted.span;
  following_ =
      std::exchange(aimed_, true) && !chosen && frame.elapsed > 0 && away.x + away.y > 1e-3 && away.x + away.y < 3;
  const double fraction = following_ ? 1 - std::exp(-6 * frame.elapsed) : 1;
  camera = {glm::mix(camera.centre, wanted.centre, fraction), glm::mix(camera.span, wanted.span, fraction)};

  mapping_.size = frame.size;
  const dvec2 fit = camera.span / mapping_.size;
  mapping_.unitsPerPixel =
      aspect == 0 ? fit * dvec2(1, -1) : std::max(fit.x, fit.y * std::abs(aspect)) * dvec2(1, 1 / aspect);
}

gl::Uniforms FlatView::mappingUniforms(dvec2 corner, double step) const {
  return {{"centre", vec2((mapping_.camera.centre - corner) / step)},
          {"unitsPerPixel", vec2(mapping_.unitsPerPixel / step)},
          {"size", vec2(mapping_.size)}};
}

void FlatView::annotateFlat(const Frame& frame) {
  annotate(canvas_, frame, [&](dvec3 place) { return mapping_.toPixel(place); });
}

}  // namespace brownian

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

void FlatView::drawAxes(const Frame& frame) {
  const float textScale = frame.textScale;
  const vec4 ink = frame.isDark() ? vec4(0.66F, 0.71F, 0.8F, 1) : vec4(0.25F, 0.28F, 0.35F, 1);
  const dvec2 size = mapping_.size;
  for (int axis = 0; axis < 2; ++axis) {
    const double step = roundStep(std::abs(mapping_.unitsPerPixel[axis]) * (axis == 0 ? 110 : 60) * textScale);
    const double first = std::ceil(std::min(mapping_.toWorld({0, 0})[axis], mapping_.toWorld(size)[axis]) / step);
    for (int i = 0; i < size[axis] / 30; ++i) {
      const double value = (first + i) * step + 0.0;
      const double at = std::floor(mapping_.toPixel(dvec2(value))[axis]) + 0.5;
      const std::string label = fmt::format("{:.12g}", value);
      const vec4 colour(0.5F, 0.6F, 0.8F, value == 0 ? 0.45F : 0.13F);
      if (axis == 0) {
        canvas_.line({at, 0}, {at, size.y - 24 * textScale}, 1, colour);
        canvas_.text({at, size.y - 5 * textScale}, {0.5F, 1}, label, ink);
      } else if (at < size.y - 30 * textScale) {
        canvas_.line({0, at}, {size.x, at}, 1, colour);
        canvas_.text({6 * textScale, at - 2}, {0, 1}, label, ink);
      }
    }
  }
}

void FlatView::annotateFlat(const Frame& frame) {
  annotate(canvas_, frame, [&](dvec3 place) { return mapping_.toPixel(place); });
}

}  // namespace brownian

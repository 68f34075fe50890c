#include "render/flat/level_diagram.hpp"

#include "models/halving.hpp"

namespace brownian {

bool LevelDiagram::draw(Canvas& canvas, const Frame& frame, const FlatMapping& mapping, const Curve& curve, int level,
                        vec4 colour) {
  constexpr int kDeepest = 12;
  const int last = static_cast<int>(curve.offsets.size()) - 1, count = static_cast<int>(std::bit_width(last - 1U));
  level = min(level, count);
  seconds_ = drawn_ == level - 1 && frame.elapsed > 0 ? 0 : seconds_ + (frame.elapsed > 0 ? frame.elapsed : kSeconds);
  drawn_ = level;
  const float scale = frame.textScale;
  const vec4 ink = plotColour(-1, frame.isDark()), fresh = plotColour(1, frame.isDark());
  const dvec2 title = dvec2(70, 16) * double{scale};
  canvas.text(title, {0, 0}, fmt::format("Level {} of {}", level, count), ink);
  if (level == 0 || level > kDeepest) return false;

  const double grown = glm::smoothstep(0.0, kSeconds, seconds_);
  const std::vector<int> before = pointsAfterHalving(level - 1, last);
  const auto pixelOf = [&](int index) { return mapping.toPixel(curve.point(index)); };
  const auto spacing = static_cast<float>(std::abs(pixelOf(last).x - pixelOf(0).x)) / static_cast<float>(before.size());
  const float radius = std::min(4.5F * scale, spacing / 5), width = std::clamp(radius / 2, 1.0F, 2 * scale);
  double squares = 0;
  int added = 0;
  for (std::size_t i = 1; i < before.size(); ++i) {
    const int left = before[i - 1], right = before[i], middle = (left + right) / 2;
    canvas.line(pixelOf(left), pixelOf(right), width, right - left > 1 ? vec4(vec3(ink), 0.35F) : colour);
    if (right - left > 1) {
      const double displacement = (static_cast<double>(curve.offsets[middle]) -
                                   static_cast<double>(curve.offsets[left] + curve.offsets[right]) / 2) *
                                  curve.unit;
      const dvec2 start = mapping.toPixel(curve.point(middle) - dvec2(0, displacement)),
                  end = glm::mix(start, pixelOf(middle), grown);
      canvas.line(pixelOf(left), end, width, colour);
      canvas.line(end, pixelOf(right), width, colour);
      canvas.line(start, end, width, fresh);
      if (radius > 1) canvas.dot(end, radius, fresh);
      squares += displacement * displacement;
      ++added;
    }
    if (radius > 1) canvas.dot(pixelOf(left), 0.8F * radius, colour);
  }
  canvas.text(title + dvec2(0, 20 * scale), {0, 0},
              fmt::format("{} new midpoint{}, displaced by {:.3g}{}", added, added > 1 ? "s" : "",
                          std::sqrt(squares / max(added, 1)), added > 1 ? " (RMS)" : ""),
              fresh);
  canvas.text(title + dvec2(0, 40 * scale), {0, 0}, "The level before is grey", {vec3(ink), 0.55F});
  return true;
}

}  // namespace brownian

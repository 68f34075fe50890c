#include "render/parts/colour_bar.hpp"

namespace brownian {

ColourScale ColourScale::over(std::string label, dvec2 range, const std::function<double(double)>& positionOf) {
  ColourScale scale{std::move(label)};
  if (!(range.y > range.x)) return scale;
  for (const double value : ticksIn(range, 0.15))
    scale.ticks.emplace_back(positionOf ? positionOf(value) : (value - range.x) / (range.y - range.x),
                             tickLabel(value));
  return scale;
}

void drawColourBar(Canvas& canvas, const Frame& frame, const ColourScale& scale) {
  constexpr int kShades = 128;
  canvas.begin(frame.size);
  canvas.chooseLetters(frame.textScale, frame.testLetters);
  const double em = canvas.textHeight(), width = std::min(16 * em, 0.6 * frame.size.x);
  const dvec2 corner = glm::round(dvec2(2.2, 2.4) * em);
  const vec4 ink = plotColour(-1, frame.isDark());
  canvas.box(corner - dvec2(1.6, 1.8) * em, corner + dvec2(width + 1.6 * em, 2.4 * em),
             frame.backdrop() * vec4(1, 1, 1, 0.75F));
  canvas.text(corner - dvec2(0, 0.3 * em), {0, 1}, scale.label, ink);
  const Palette palette = Palette::parse(frame.look().palette);
  for (int i = 0; i < kShades; ++i) {
    const vec3 colour = palette.colour(glm::fract((i + 0.5) / kShades + frame.look().cycle * frame.time));
    canvas.box(corner + dvec2(width * i / kShades, 0), corner + dvec2(width * (i + 1) / kShades, 0.6 * em),
               {colour, 1});
  }
  double taken = -HUGE_VAL;
  for (const auto& [position, label] : scale.ticks) {
    const dvec2 foot = corner + dvec2(position * width, 0.9 * em);
    const double half = canvas.widthOf(label) / 2,
                 middle = std::max(std::min(foot.x, corner.x + width + 1.4 * em - half), corner.x - 1.4 * em + half);
    if (position < 0 || position > 1.0001 || middle - half < taken) continue;
    taken = middle + half + 0.5 * em;
    canvas.line(foot - dvec2(0, 0.3 * em), foot, 1, ink);
    canvas.text({middle, foot.y + 0.1 * em}, {0.5F, 0}, label, ink);
  }
  canvas.flush();
}

}  // namespace brownian

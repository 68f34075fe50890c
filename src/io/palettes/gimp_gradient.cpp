#include <algorithm>
#include <numbers>

#include "core/math/grid.hpp"
#include "io/palettes/ramp.hpp"

namespace brownian {
namespace {

/// How far a segment of GIMP's has got from its first colour to its last, `along` of the way through it.
float blendOf(int shape, double along, double middle) {
  constexpr int kCurved = 1, kSine = 2, kRising = 3, kFalling = 4, kStep = 5;
  middle = std::clamp(middle, 1e-6, 1 - 1e-6);
  double fraction = along < middle ? along / middle / 2 : 1 - (1 - along) / (1 - middle) / 2;
  if (shape == kCurved) fraction = std::pow(along, std::log(0.5) / std::log(middle));
  if (shape == kSine) fraction = (1 - std::cos(std::numbers::pi * fraction)) / 2;
  if (shape == kRising) fraction = std::sqrt(fraction * (2 - fraction));
  if (shape == kFalling) fraction = 1 - std::sqrt(1 - fraction * fraction);
  if (shape == kStep) fraction = along < middle ? 0 : 1;
  return static_cast<float>(fraction);
}

}  // namespace

Ramp readGimpGradient(TextLines& lines) {
  constexpr int kStopsInAll = 1024;
  Ramp ramp;
  std::optional<double> expected;
  int segments = 0;
  while (lines.next()) {
    const LineWords words = lines.words();
    if (lines.line().starts_with('#') || (segments == 0 && (words.empty() || !parseTyped(words[0])))) continue;
    if (words.size() == 1 && segments == 0) {
      expected = lines.number(words[0]);
      continue;
    }
    if (words.size() < 13) lines.refuse("a segment has at least 13 numbers; save the gradient again");
    const vec3 ends = tripleIn(lines, words, vec3(1));
    vec3 from = tripleIn(lines, words.subspan(3), vec3(1)), to = tripleIn(lines, words.subspan(7), vec3(1));
    const auto shape = static_cast<int>(std::clamp(lines.number(words[11]), 0.0, 9.0));
    const double colouring = lines.number(words[12]);  // 0 is RGB; 1 and 2 go up and down through the hues
    if (colouring != 0) {
      from = toHsv(from);
      to = toHsv(to);
      to.x += colouring == 1 ? (to.x <= from.x ? 1.0F : 0.0F) : (to.x >= from.x ? -1.0F : 0.0F);
    }
    const double width = ends.z - ends.x;
    const int steps = max(nearest(width * kStopsInAll), 1);
    for (int i = 0; i <= steps && width > 0; ++i) {
      const double along = static_cast<double>(i) / steps;
      const vec3 mixed = glm::mix(from, to, blendOf(shape, along, (ends.y - ends.x) / width));
      ramp.add(ends.x + along * width, colouring != 0 ? fromHsv(mixed) : mixed);
    }
    if (++segments > kStopsInAll || ramp.colours.size() > std::size_t{8} * kStopsInAll)
      lines.refuse("it has too many segments; use a simpler gradient");
  }
  if (expected && *expected != segments)
    lines.file().refuse(fmt::format("it has {} segments where it says {}; save it again", segments, *expected));
  return ramp;
}

}  // namespace brownian

#include <algorithm>

#include "io/palettes/ramp.hpp"

namespace brownian {
namespace {

vec3 colourIn(const TextLines& lines, LineWords words) {
  if (words.empty() || parseNumber(words[0])) return tripleIn(lines, words, vec3(255));
  const std::optional<vec3> named = namedColour(lowerCase(words[0]));
  if (!named) lines.refuse(fmt::format("the colour {} is unknown; write it as R G B", inQuotes(words[0])));
  return *named;
}

/// Each height of `tops` ends a class of one colour. The first class has no start and the last may have no end, so
/// they are made as wide as the others are on average.
Ramp inClasses(const Ramp& tops, std::optional<vec3> above) {
  if (tops.positions.empty()) return tops;
  const auto count = static_cast<double>(tops.positions.size());
  const double width = count > 1 ? (tops.positions.back() - tops.positions[0]) / (count - 1) : 1;
  Ramp ramp;
  for (std::size_t i = 0; i < tops.positions.size(); ++i) {
    ramp.add(i == 0 ? tops.positions[0] - width : tops.positions[i - 1], tops.colours[i]);
    ramp.add(tops.positions[i], tops.colours[i]);
  }
  if (above) {
    ramp.add(tops.positions.back(), *above);
    ramp.add(tops.positions.back() + width, *above);
  }
  return ramp;
}

}  // namespace

Ramp readColourList(TextLines& lines) {
  Ramp ramp;
  while (lines.next()) {
    const LineWords words = lines.words(" \t,;");
    const bool isHeading = ramp.colours.empty() && !words.empty() && !parseTyped(words[0]);
    if (isHeading || lines.line().find_first_of("#;") == 0) continue;
    ramp.add(static_cast<double>(ramp.colours.size()), tripleIn(lines, words, vec3(255)));
  }
  return ramp;
}

Ramp readHeightColours(TextLines& lines) {
  Ramp ramp;
  bool discrete = false;
  std::optional<bool> inPercent;
  std::optional<vec3> above;
  while (lines.next()) {
    const LineWords words = lines.words(" \t,:");
    const std::string first = words.empty() ? "#" : lowerCase(words[0]);
    if (first.starts_with('#') || isOneOf(first, "nv nodata default end")) continue;
    if (first == "interpolation") {
      discrete = lowerCase(words.back()) == "discrete";
    } else if (first == "inf") {
      above = colourIn(lines, words.subspan(1));
    } else {
      const bool percent = first.ends_with('%');
      if (inPercent.value_or(percent) != percent)
        lines.refuse("it mixes heights and percentages; use one or the other");
      inPercent = percent;
      const double height = lines.number(words[0].substr(0, words[0].size() - (percent ? 1 : 0)));
      ramp.add(height, colourIn(lines, words.subspan(1)));
      const bool isSlice = words.size() == 8 && lines.line().find(',') == std::string_view::npos;
      if (isSlice) ramp.add(lines.number(words[4]), colourIn(lines, words.subspan(5)));
    }
  }
  if (discrete) ramp = inClasses(ramp, above);
  ramp.hinge = 0;
  return ramp;
}

}  // namespace brownian

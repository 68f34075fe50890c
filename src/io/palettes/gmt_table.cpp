#include <algorithm>
#include <array>

#include "io/palettes/ramp.hpp"

namespace brownian {
namespace {

/// Parses a colour, and returns it as HSV if the table's colour model is `hsv`, and otherwise as RGB.
vec3 cptColour(const TextLines& lines, LineWords words, bool hsv) {
  const vec3 kLargestHsv(360, 1, 1);
  if (words.size() == 3) return tripleIn(lines, words, hsv ? kLargestHsv : vec3(255));
  const std::string word = lowerCase(words[0].substr(0, words[0].find('@')));  // after which comes its transparency
  const std::vector<std::string_view> slashed = split(word, "/"), dashed = split(word, "-");
  if (slashed.size() == 3 && hsv) return tripleIn(lines, slashed, kLargestHsv);
  if (dashed.size() == 3)
    return hsv ? tripleIn(lines, dashed, kLargestHsv) : fromHsv(tripleIn(lines, dashed, kLargestHsv));
  std::optional<vec3> rgb = namedColour(word);
  if (slashed.size() == 3) rgb = tripleIn(lines, slashed, vec3(255));
  if (parseTyped(word)) rgb = tripleIn(lines, std::array<std::string_view, 3>{word, word, word}, vec3(255));
  if (!rgb) lines.refuse(fmt::format("the colour {} is unknown; write it as R/G/B", inQuotes(word)));
  return hsv ? toHsv(*rgb) : *rgb;
}

/// Whether the lines are "HEIGHT R G B", which GMT would read as slices from one grey to another that do not join.
bool holdsHeightColours(const Path& path) {
  TextLines lines(path, 1);
  std::optional<double> lastEnd;
  bool joined = true;
  while (lines.next()) {
    const LineWords words = lines.words(" \t,");
    if (words.empty() || !parseNumber(words[0])) continue;
    if (words.size() < 4 || words.size() > 5 ||
        !std::ranges::all_of(words, [](std::string_view word) { return parseNumber(word).has_value(); }))
      return false;
    joined = joined && words.size() == 4 && (!lastEnd || lastEnd == parseNumber(words[0]));
    lastEnd = parseNumber(words[2]);
  }
  return !joined;
}

/// For a table that declares no hinge: whether its colours jump at 0, or its heights are metres above and below the
/// sea.
bool hasShore(const Ramp& ramp) {
  constexpr double kLeastMetres = 200;
  for (std::size_t i = 1; i < ramp.positions.size(); ++i) {
    if (ramp.positions[i - 1] == 0 && ramp.positions[i] == 0 && ramp.colours[i - 1] != ramp.colours[i]) return true;
  }
  return std::ranges::any_of(ramp.positions, [](double height) { return height <= -kLeastMetres; });
}

}  // namespace

Ramp readGmtTable(TextLines& lines) {
  if (holdsHeightColours(lines.file().path())) return readHeightColours(lines);
  Ramp ramp;
  bool hsv = false;
  while (lines.next()) {
    if (const std::string line = lowerCase(lines.line()); line.starts_with('#')) {
      const std::vector<std::string_view> comment = split(line, "# \t=");
      if (comment.size() == 1 && (comment[0] == "hard_hinge" || comment[0] == "soft_hinge")) ramp.hinge = 0;
      if (comment.size() == 2 && comment[0] == "hinge") ramp.hinge = parseNumber(comment[1]);
      if (line.find("color_model") == std::string::npos) continue;
      if (line.find("cmyk") != std::string::npos)
        lines.refuse("its colours are CMYK; convert them with gmt makecpt -Fr");
      hsv = line.find("hsv") != std::string::npos;
      continue;
    }
    LineWords words = lines.words();
    words = words.first(std::ranges::find_if(words, [](std::string_view word) { return word.starts_with(';'); }) -
                        words.begin());
    if (!words.empty() && isOneOf(words.back(), "L U B")) words = words.first(words.size() - 1);  // which ends to label
    if (words.empty() || isOneOf(words[0], "B F N")) continue;  // the colours beyond its ends, and of voids
    const std::size_t count = words.size();
    if (count != 2 && count != 4 && count != 8) lines.refuse("a slice is a height and a colour, twice; correct it");
    const LineWords low = words.first(count == 2 ? 2 : count / 2), high = words.last(low.size());
    const vec3 from = cptColour(lines, low.subspan(1), hsv), to = cptColour(lines, high.subspan(1), hsv);
    const int steps = hsv ? 8 + static_cast<int>(96 * std::abs(to.x - from.x)) : 1;
    for (int i = 0; i <= steps; ++i) {
      const double along = static_cast<double>(i) / steps;
      const vec3 mixed = glm::mix(from, to, along);
      ramp.add(glm::mix(lines.number(low[0]), lines.number(high[0]), along), hsv ? fromHsv(mixed) : mixed);
    }
  }
  // A table that runs from -1 to 1 has its hinge at 0, whatever height it names for it.
  const bool normalised = std::ranges::all_of(ramp.positions, [](double height) { return std::abs(height) <= 1; });
  if (ramp.hinge ? normalised : hasShore(ramp)) ramp.hinge = 0;
  return ramp;
}

}  // namespace brownian

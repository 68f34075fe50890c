#include "io/palette_files.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "io/text_lines.hpp"

namespace brownian {
namespace {

using LineWords = std::span<const std::string_view>;

/// Stops at any scale.
struct Ramp {
  std::vector<double> positions;
  std::vector<vec3> colours;

  void add(double position, vec3 colour) {
    positions.push_back(position);
    colours.push_back(colour);
  }
};

vec3 tripleIn(const TextLines& lines, LineWords words, vec3 largest) {
  if (words.size() < 3)
    lines.refuse(fmt::format("{} is not a colour; give red, green and blue", inQuotes(lines.line())));
  vec3 shares(0);
  for (int i = 0; i < 3; ++i) {
    const double number = lines.number(words[i]);
    if (number < 0 || number > largest[i])
      lines.refuse(fmt::format("{} is not from 0 to {}; correct it", number, largest[i]));
    shares[i] = static_cast<float>(number / largest[i]);
  }
  return shares;
}

/// The hue is in turns.
vec3 fromHsv(vec3 hsv) {
  const vec3 pure = glm::clamp(glm::abs(glm::fract(hsv.x + vec3(0, 2, 1) / 3.0F) * 6.0F - 3.0F) - 1.0F, 0.0F, 1.0F);
  return hsv.z * glm::mix(vec3(1), pure, hsv.y);
}

vec3 toHsv(vec3 rgb) {
  const float most = std::max({rgb.r, rgb.g, rgb.b}), spread = most - std::min({rgb.r, rgb.g, rgb.b});
  if (spread == 0) return {0, 0, most};
  const int top = rgb.r == most ? 0 : (rgb.g == most ? 1 : 2);
  return {glm::fract((static_cast<float>(2 * top) + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / spread) / 6),
          spread / most, most};
}

/// A colour to a line, with anything after it. GIMP's have a few lines of names first.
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

/// How far a segment of GIMP's has got from its first colour to its last, `along` of the way through it.
float blendOf(int shape, double along, double middle) {
  constexpr int kCurved = 1, kSine = 2, kRising = 3, kFalling = 4, kStep = 5;
  middle = std::clamp(middle, 1e-6, 1 - 1e-6);
  double share = along < middle ? along / middle / 2 : 1 - (1 - along) / (1 - middle) / 2;
  if (shape == kCurved) share = std::pow(along, std::log(0.5) / std::log(middle));
  if (shape == kSine) share = (1 - std::cos(std::numbers::pi * share)) / 2;
  if (shape == kRising) share = std::sqrt(share * (2 - share));
  if (shape == kFalling) share = 1 - std::sqrt(1 - share * share);
  if (shape == kStep) share = along < middle ? 0 : 1;
  return static_cast<float>(share);
}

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

std::optional<vec3> namedColour(const std::string& name) {
  // As X11 has them.
  constexpr std::string_view kNames =
      "black 000000 white ffffff red ff0000 green 00ff00 blue 0000ff cyan 00ffff magenta ff00ff yellow ffff00 "
      "gray bebebe grey bebebe orange ffa500 brown a52a2a purple a020f0 pink ffc0cb navy 000080 gold ffd700 tan d2b48c "
      "khaki f0e68c beige f5f5dc wheat f5deb3 sienna a0522d snow fffafa darkred 8b0000 darkgreen 006400 "
      "darkblue 00008b lightblue add8e6 lightgreen 90ee90 lightgray d3d3d3 darkgray a9a9a9 skyblue 87ceeb "
      "seagreen 2e8b57 forestgreen 228b22";
  const std::vector<std::string_view> words = split(kNames, " ");
  if (const auto found = std::ranges::find(words, name); found != words.end() && (found - words.begin()) % 2 == 0)
    return Palette::parse(fmt::format("#{0},#{0}", found[1])).stops[0].colour;
  if (name.size() == 7 && name[0] == '#' && name.find_first_not_of("0123456789abcdef", 1) == std::string::npos)
    return Palette::parse(fmt::format("{0},{0}", name)).stops[0].colour;
  const std::optional<double> percent =
      name.starts_with("gray") || name.starts_with("grey") ? parseNumber(name.substr(4)) : std::nullopt;
  return percent && *percent >= 0 && *percent <= 100 ? std::optional(vec3(static_cast<float>(*percent / 100)))
                                                     : std::nullopt;
}

/// In the table's own model: RGB, or with `hsv` that.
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

/// Each line is a slice with a height and a colour at both ends, or a single height and colour.
Ramp readGmtTable(TextLines& lines) {
  Ramp ramp;
  bool hsv = false;
  while (lines.next()) {
    if (const std::string line = lowerCase(lines.line()); line.starts_with('#')) {
      if (line.find("color_model") == std::string::npos) continue;
      if (line.find("cmyk") != std::string::npos)
        lines.refuse("its colours are CMYK; convert them with gmt makecpt -Fr");
      hsv = line.find("hsv") != std::string::npos;
      continue;
    }
    LineWords words = lines.words();
    words = words.first(std::ranges::find_if(words, [](std::string_view word) { return word.starts_with(';'); }) -
                        words.begin());
    const auto isOneOf = [](std::string_view word, std::string_view letters) {
      return word.size() == 1 && letters.find(word) != std::string_view::npos;
    };
    if (!words.empty() && isOneOf(words.back(), "LUB")) words = words.first(words.size() - 1);  // which ends to label
    if (words.empty() || isOneOf(words[0], "BFN")) continue;  // the colours beyond its ends, and of voids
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
  return ramp;
}

/// Leaves out the stops that lie within `tolerance` of the line between those that stay.
std::vector<Palette::Stop> thinned(const std::vector<Palette::Stop>& stops, float tolerance) {
  constexpr std::size_t kLongestRun = 1024;
  const auto canJoin = [&](std::size_t from, std::size_t to) {
    const Palette line{{stops[from], stops[to]}};
    return to - from <= kLongestRun && std::all_of(&stops[from], &stops[to], [&](const Palette::Stop& stop) {
             return glm::all(glm::lessThanEqual(glm::abs(line.colour(stop.position) - stop.colour), vec3(tolerance)));
           });
  };
  std::vector<Palette::Stop> kept{stops[0]};
  for (std::size_t from = 0, to = 1; to < stops.size(); ++to) {
    if (to + 1 < stops.size() && canJoin(from, to + 1)) continue;
    kept.push_back(stops[to]);
    from = to;
  }
  return kept;
}

}  // namespace

const std::vector<std::string>& paletteExtensions() {
  static const std::vector<std::string> extensions{".cpt", ".gpl", ".ggr", ".map"};
  return extensions;
}

bool isPaletteFile(const Path& path) { return std::ranges::count(paletteExtensions(), extensionOf(path)) > 0; }

Palette readPaletteFile(const Path& path) {
  TextLines lines(path, 1);
  const std::string extension = extensionOf(path);
  Ramp ramp = extension == ".cpt" ? readGmtTable(lines)
                                  : (extension == ".ggr" ? readGimpGradient(lines) : readColourList(lines));
  if (ramp.colours.size() < 2) lines.file().refuse("it has fewer than two colours; use a palette with more");
  const auto [low, high] = std::ranges::minmax(ramp.positions);
  if (!std::isnormal(high - low)) lines.file().refuse("its colours all lie at one height; spread them out");
  std::vector<Palette::Stop> stops;
  for (std::size_t i = 0; i < ramp.colours.size(); ++i)
    stops.push_back(
        {static_cast<float>(std::round((ramp.positions[i] - low) / (high - low) * 1e6) / 1e6), ramp.colours[i]});
  if (ramp.positions.front() > ramp.positions.back()) std::ranges::reverse(stops);
  std::ranges::stable_sort(stops, {}, &Palette::Stop::position);
  Palette palette;
  for (float tolerance = 0.4F / 255; palette.stops.empty() || palette.stops.size() > Palette::kMostStops;
       tolerance *= 2)
    palette.stops = thinned(stops, tolerance);
  return palette;
}

}  // namespace brownian

#include "core/look/palette.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "core/error.hpp"
#include "core/text/spelling.hpp"

namespace brownian {
namespace {

// Viridis and magma are nine samples of the CC0 maps by Smith, van der Walt and Firing.
constexpr std::array<std::pair<std::string_view, std::string_view>, 16> kBuiltIn{{
    {"terrain",
     "0:#0b2a55,0.16:#2a6fa8,0.22:#7fc4d8,0.235:#dcd29a,0.3:#5c9a4a,0.5:#2f6b36,0.68:#8a7a55,"
     "0.84:#8f8a88,0.93:#f2f4f7,1:#ffffff,hinge:0.228"},
    {"topographic", "#3f7d54,#86b06a,#dcdc9a,#d8b371,#b07d52,#9a8478,#f6f3f0"},
    {"grey", "#000000,#ffffff"},
    {"cloud", "0:#1d56b8,0.4:#5b9be6,0.62:#c4dcf7,0.8:#f6f9ff,1:#ffffff"},
    {"plasma", "#10064a,#6a12a8,#d0308c,#ff7a3c,#ffe45c,#4fe0b0,#1e7fe0,#10064a"},
    {"viridis", "#440154,#472d7b,#3b528b,#2c728e,#21918c,#28ae80,#5ec962,#addc30,#fde725"},
    {"magma", "#000004,#1d1147,#51127c,#832681,#b73779,#e75263,#fc8961,#fec488,#fcfdbf"},
    {"aurora", "#5a3fd0,#3c7df0,#22c3d8,#58e6a0,#f4f58c"},
    {"coral", "#6b1f58,#c23a66,#f57262,#ffb48c,#fff1dc"},
    {"frost", "#3a6ea8,#79b4e0,#c4e6f8,#ffffff"},
    {"winter", "0:#050b1e,0.2:#0f2c5e,0.4:#2f6db0,0.6:#93c6ee,0.8:#ffffff,1:#ffdcae"},
    {"spark", "0:#23244a,0.3:#4034b0,0.7:#7268f0,0.9:#b4b0ff,1:#ffffff"},
    {"electric", "#4a38c8,#7f7cff,#bcd2ff,#ffffff"},
    {"moss", "#1c2f14,#2f5a1e,#5f9430,#a9cc4e,#eef29a"},
    {"copper", "#5a2a18,#a8522a,#e08a4c,#ffd9a8"},
    {"ember", "0:#2b3157,0.18:#64308c,0.4:#dc3f52,0.62:#ff9a36,0.82:#ffe68a,1:#ffffff"},
}};

std::optional<Palette::Stop> parseStop(std::string_view text, double evenPosition) {
  const std::size_t colon = text.find(':');
  const std::optional<double> position =
      colon == std::string_view::npos ? evenPosition : parseNumber(text.substr(0, colon));
  const std::string_view hex = trimmed(text.substr(colon + 1));
  const std::optional<vec3> colour = hex.starts_with('#') ? parseHex(hex.substr(1)) : std::nullopt;
  if (!position || *position < 0 || *position > 1 || !colour) return std::nullopt;
  return Palette::Stop{static_cast<float>(*position), *colour};
}

}  // namespace

Palette Palette::parse(std::string_view text) {
  const std::string word = lowerCase(trimmed(text));
  for (const auto& [name, gradient] : kBuiltIn) {
    if (inOurSpelling(word) == name) return parse(gradient);
  }
  std::vector<std::string_view> pieces = split(word, ",");
  Palette palette;
  std::erase_if(pieces, [&](std::string_view piece) {
    constexpr std::string_view kKey = "hinge:";
    const double position = piece.starts_with(kKey) ? parseNumber(trimmed(piece.substr(kKey.size()))).value_or(-1) : -1;
    if (position < 0 || position > 1 || palette.hinge) return false;
    palette.hinge = static_cast<float>(position);
    return true;
  });
  if (pieces.size() >= 2 && pieces.size() <= kMostStops) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      const auto stop = parseStop(pieces[i], static_cast<double>(i) / static_cast<double>(pieces.size() - 1));
      if (stop) palette.stops.push_back(*stop);
    }
  }
  if (palette.stops.empty() || palette.stops.size() != pieces.size()) {
    throw InputError("--palette cannot be {}; use {}; 2 to {} stops such as '0:#102040,1:#ffffff'; or a {} file.",
                     inQuotes(text), listOfChoices(names()), kMostStops, listOfChoices(fileExtensions()));
  }
  std::ranges::stable_sort(palette.stops, {}, &Stop::position);
  return palette;
}

std::vector<std::string> Palette::names() {
  std::vector<std::string> all;
  all.reserve(kBuiltIn.size());
  for (const auto& entry : kBuiltIn) all.emplace_back(entry.first);
  return all;
}

const std::vector<std::string>& Palette::fileExtensions() {
  static const std::vector<std::string> extensions{".cpt", ".gpl", ".ggr", ".map", ".txt", ".clr"};
  return extensions;
}

std::string Palette::text() const {
  std::string all;
  for (const Stop& stop : stops) all += fmt::format(",{}:{}", stop.position, hexColour(stop.colour));
  if (hinge) all += fmt::format(",hinge:{}", *hinge);
  return all.substr(1);
}

vec3 Palette::colour(double position) const {
  const auto at = static_cast<float>(position);
  const auto above = std::ranges::upper_bound(stops, at, {}, &Stop::position);
  if (above == stops.begin()) return stops.front().colour;
  if (above == stops.end()) return stops.back().colour;
  const Stop& under = above[-1];
  return glm::mix(under.colour, above->colour, (at - under.position) / (above->position - under.position));
}

Pixel toPixel(vec3 colour) { return {glm::clamp(colour, 0.0F, 1.0F) * 255.0F + 0.5F, 255}; }

Pixel toStraightPixel(vec4 colour) {
  return {glm::u8vec3(toPixel(vec3(colour) / std::max(colour.a, 1e-6F))), toPixel(vec3(colour.a)).r};
}

std::optional<vec4> parseBackground(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kNamed{{{"white", "fff"},
                                                                                  {"black", "000"},
                                                                                  {"grey", "808080"},
                                                                                  {"gray", "808080"},
                                                                                  {"ivory", "fffff0"},
                                                                                  {"red", "f00"},
                                                                                  {"green", "008000"},
                                                                                  {"lime", "0f0"},
                                                                                  {"blue", "00f"},
                                                                                  {"navy", "000080"}}};
  std::string word = lowerCase(trimmed(text));
  if (word.empty() || word == "auto") return std::nullopt;
  if (word == "transparent" || word == "none") return vec4(0);
  for (const auto& [name, digits] : kNamed) {
    if (word == name) word = digits;
  }
  if (word[0] == '#') word.erase(0, 1);
  if (word.size() == 3) word = {word[0], word[0], word[1], word[1], word[2], word[2]};
  if (const std::optional<vec3> colour = parseHex(word)) return vec4(*colour, 1);
  throw InputError("--background cannot be {}; use transparent, white, black or a colour such as '#f4efe4'.",
                   inQuotes(text));
}

std::optional<vec3> parseHex(std::string_view digits) {
  uint rgb = 0;
  if (digits.size() != 6 || std::from_chars(digits.data(), digits.data() + 6, rgb, 16).ptr != digits.data() + 6)
    return std::nullopt;
  return vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0F;
}

std::string hexColour(vec3 colour) {
  const Pixel pixel = toPixel(colour);
  return fmt::format("#{:02x}{:02x}{:02x}", pixel.r, pixel.g, pixel.b);
}

}  // namespace brownian

#include "models/sketch/map_legend.hpp"

namespace brownian::sketch {
namespace {

/// In degrees.
float hueOf(vec3 colour, float brightest, float chroma) {
  if (brightest == colour.r) return 60 * (colour.g - colour.b) / chroma + (colour.g < colour.b ? 360.0F : 0);
  return brightest == colour.g ? 120 + 60 * (colour.b - colour.r) / chroma : 240 + 60 * (colour.r - colour.g) / chroma;
}

/// Ink takes the meaning of the nearest other pixel.
void eraseInk(Grid<Legend>& legends) {
  std::vector<ivec2> known;
  forEach(legends.rect(), [&](ivec2 p) {
    if (legends[p] != Legend::Ink) known.push_back(p);
  });
  for (std::size_t next = 0; next < known.size(); ++next) {
    for (const ivec2 step : kAround) {
      const ivec2 p = known[next] + step;
      if (!legends.rect().contains(p) || legends[p] != Legend::Ink) continue;
      legends[p] = legends[known[next]];
      known.push_back(p);
    }
  }
}

}  // namespace

Legend legendOf(vec4 colour) {
  const float value = std::max({colour.r, colour.g, colour.b}),
              chroma = value - std::min({colour.r, colour.g, colour.b});
  if (colour.a < 0.5F) return Legend::Water;
  if (value < 0.18F) return Legend::Ink;
  const float saturation = chroma / value;
  if (saturation < 0.11F) return value > 0.85F ? Legend::Snow : (value < 0.3F ? Legend::Ink : Legend::Mountain);
  const float hue = hueOf(colour, value, chroma);
  if (hue >= 170 && hue < 265) return Legend::Water;
  if (hue >= 66 && hue < 170) return value < 0.52F ? Legend::Forest : Legend::Plain;
  if ((hue < 12 || hue >= 340) && saturation > 0.55F && value > 0.5F) return Legend::Built;
  if (hue >= 265 || value < 0.68F) return value < 0.3F ? Legend::Ink : Legend::Mountain;
  if (saturation < 0.35F) return Legend::Plain;
  return hue < 33 ? Legend::Badlands : Legend::Desert;
}

Grid<Legend> readLegends(const Grid<vec4>& picture) {
  Grid<Legend> legends = tabulate(picture.size(), [&](ivec2 p) { return legendOf(picture[p]); });
  const auto countOf = [&](Legend legend) { return std::ranges::count(legends.all(), legend); };
  const auto land = std::ssize(legends.all()) - countOf(Legend::Water) - countOf(Legend::Ink);
  // With no blue at all, a white sheet is the sea.
  if (countOf(Legend::Water) == 0 && legends[ivec2(0)] == Legend::Snow)
    std::ranges::replace(legends.all(), Legend::Snow, Legend::Water);
  for (const Legend paper : {Legend::Desert, Legend::Badlands, Legend::Snow, Legend::Mountain}) {
    if (countOf(paper) > land * 2 / 3) std::ranges::replace(legends.all(), paper, Legend::Plain);
  }
  std::ranges::replace(legends.all(), Legend::Snow, Legend::Mountain);
  eraseInk(legends);
  return legends;
}

}  // namespace brownian::sketch

#include "io/palettes/palette_files.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "io/palettes/ramp.hpp"

namespace brownian {
namespace {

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

/// Drops stops to keep a scene short, changing no colour by more than 1.6/255. Throws InputError if too many remain.
std::vector<Palette::Stop> simplified(const InputFile& file, const std::vector<Palette::Stop>& stops) {
  constexpr std::size_t kFewStops = 512;
  for (const std::size_t most : {kFewStops, Palette::kMostStops}) {
    for (const float shades : {0.4F, 0.8F, 1.6F}) {
      if (std::vector<Palette::Stop> kept = thinned(stops, shades / 255); kept.size() <= most) return kept;
    }
  }
  file.refuse(fmt::format("it needs more than {} stops; use a simpler palette", Palette::kMostStops));
}

Ramp rampIn(TextLines& lines) {
  const std::string extension = extensionOf(lines.file().path());
  if (extension == ".cpt") return readGmtTable(lines);
  if (extension == ".ggr") return readGimpGradient(lines);
  return extension == ".txt" || extension == ".clr" ? readHeightColours(lines) : readColourList(lines);
}

}  // namespace

bool isPaletteFile(const Path& path) { return std::ranges::count(Palette::fileExtensions(), extensionOf(path)) > 0; }

bool holdsPalette(const Path& path) {
  if (extensionOf(path) != ".txt") return isPaletteFile(path);
  try {
    readPaletteFile(path);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

Palette readPaletteFile(const Path& path) {
  TextLines lines(path, 1);
  const Ramp ramp = rampIn(lines);
  if (ramp.colours.size() < 2) lines.file().refuse("it has fewer than two colours; use a palette with more");
  const double low = std::ranges::min(ramp.positions), high = std::ranges::max(ramp.positions);
  if (!std::isnormal(high - low)) lines.file().refuse("its colours all lie at one height; spread them out");
  const auto positionOf = [&](double height) {
    return static_cast<float>(std::round((height - low) / (high - low) * 1e6) / 1e6);
  };
  std::vector<Palette::Stop> stops;
  stops.reserve(ramp.colours.size());
  for (std::size_t i = 0; i < ramp.colours.size(); ++i)
    stops.push_back({positionOf(ramp.positions[i]), ramp.colours[i]});
  if (ramp.positions.front() > ramp.positions.back()) std::ranges::reverse(stops);
  std::ranges::stable_sort(stops, {}, &Palette::Stop::position);
  Palette palette{simplified(lines.file(), stops)};
  if (ramp.hinge && low < *ramp.hinge && *ramp.hinge < high) palette.hinge = positionOf(*ramp.hinge);
  return palette;
}

}  // namespace brownian

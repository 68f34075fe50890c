#include "io/import/mosaic.hpp"

#include <charconv>
#include <glm/gtc/type_precision.hpp>
#include <map>

#include "core/error.hpp"
#include "io/formats/limits.hpp"
#include "io/geo/ground.hpp"

namespace brownian {
namespace {

using Corners = std::vector<dvec2>;  ///< of each tile, in samples

const Grid<float>& samplesOf(const MapTile& tile) { return tile.heights.raster.samples; }
std::string quotedName(const MapTile& tile) { return inQuotes(tile.path.string()); }

/// If the tiles meet at the meridian where eastings start again, and not on the far side of the planet, moves the ones
/// east of that meridian by a whole turn.
void unwrapEastings(std::vector<MapTile>& tiles) {
  constexpr double kMostOverlap = 16;  // in samples
  struct Span {
    double west, east;
    Georeference* place;
  };
  std::vector<Span> spans;
  for (MapTile& tile : tiles) {
    std::optional<Georeference>& place = tile.heights.raster.place;
    if (!place) return;
    spans.push_back({place->toMap[2].x, place->at(samplesOf(tile).size()).x, &*place});
  }
  const std::optional<double> period = geo::periodOf(*spans[0].place);
  if (!period) return;
  std::ranges::sort(spans, {}, &Span::west);
  const double cell = glm::length(spans[0].place->toMap[0]);
  double reached = spans[0].east, widestGap = cell / 2;
  std::size_t beforeGap = 0;
  for (std::size_t i = 1; i < spans.size(); ++i) {
    if (spans[i].west - reached > widestGap) {
      widestGap = spans[i].west - reached;
      beforeGap = i;
    }
    reached = std::max(reached, spans[i].east);
  }
  if (std::abs(spans[0].west + *period - reached) > kMostOverlap * cell) return;
  for (const Span& span : std::span(spans).first(beforeGap)) span.place->toMap[2].x += *period;
}

/// Empty unless each has a place, and they are not all the same.
Corners cornersByPlace(const std::vector<MapTile>& tiles) {
  const std::optional<Georeference>& first = tiles[0].heights.raster.place;
  if (!first || std::ranges::all_of(tiles, [&](const MapTile& tile) { return tile.heights.raster.place == first; }))
    return {};
  constexpr double kSlack = 0.02;  // of a sample
  const glm::dmat2 toSamples = glm::inverse(glm::dmat2(first->toMap[0], first->toMap[1]));
  Corners corners;
  for (const MapTile& tile : tiles) {
    const std::optional<Georeference>& place = tile.heights.raster.place;
    if (!place) return {};
    const auto sampleAt = [&](dvec2 pixel) { return toSamples * (place->at(pixel) - first->toMap[2]); };
    const dvec2 corner = glm::round(sampleAt(dvec2(0))), size = samplesOf(tile).size();
    const bool sameSystem = geo::isSameSystem(place->system, first->system);
    for (const dvec2 pixel : {dvec2(0), dvec2(size.x, 0), dvec2(0, size.y)}) {
      if (sameSystem && glm::distance(sampleAt(pixel), corner + pixel) < kSlack) continue;
      throw InputError("{} and {} have different {}; join them with gdalwarp.", quotedName(tiles[0]), quotedName(tile),
                       sameSystem ? "grids of samples" : "coordinate systems");
    }
    corners.push_back(corner);
  }
  return corners;
}

ivec2 indexInName(const MapTile& tile) {
  const std::string name = lowerCase(tile.path.stem().string());
  ivec2 index(-1);
  for (std::size_t at = 0; at + 1 < name.size(); ++at) {
    if (name[at] == 'x' || name[at] == 'y')
      std::from_chars(&name[at + 1], name.data() + name.size(), index[name[at] - 'x']);
  }
  if (min(index.x, index.y) < 0 || max(index.x, index.y) > kLargestImportSide)
    throw InputError("{} has no place of its own among the tiles; name each like NAME_x0_y1.", quotedName(tile));
  return index;
}

/// The mean difference between the facing edges of tiles whose indices differ by `way`, if there are any such.
std::optional<double> gapAcross(const std::vector<MapTile>& tiles, const std::vector<ivec2>& indices, ivec2 way) {
  const int axis = way.x != 0 ? 0 : 1;
  double sum = 0, count = 0;
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    const auto next = std::ranges::find(indices, indices[i] + way);
    if (next == indices.end()) continue;
    const Grid<float>&before = samplesOf(tiles[i]), &after = samplesOf(tiles[next - indices.begin()]);
    Rect edge = after.rect().within(before.rect());
    edge.high[axis] = 1;
    forEach(edge, [&](ivec2 p) {
      ivec2 facing = p;
      facing[axis] = before.size()[axis] - 1;
      const double gap = std::abs(double{after[p]} - before[facing]);
      if (std::isnan(gap)) return;
      sum += gap;
      ++count;
    });
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

/// Programs differ in whether y counts south, and in whether tiles share their edges. The edges tell.
Corners cornersByName(const std::vector<MapTile>& tiles) {
  std::vector<ivec2> indices(tiles.size());
  std::ranges::transform(tiles, indices.begin(), indexInName);
  const bool northwards = gapAcross(tiles, indices, {0, -1}) < gapAcross(tiles, indices, {0, 1});
  for (ivec2& index : indices) index.y *= northwards ? -1 : 1;
  const auto [low, high] = std::ranges::minmax(samplesOf(tiles[0]).all());
  const double rounding = std::isfinite(high - low) ? (high - low) / 65535 : 0;
  const bool shared =
      std::max(gapAcross(tiles, indices, {1, 0}), gapAcross(tiles, indices, {0, 1})).value_or(0) <= rounding;

  Corners corners(tiles.size());
  for (int axis = 0; axis < 2; ++axis) {
    std::map<int, int> widths;  // of each column, or row
    for (std::size_t i = 0; i < tiles.size(); ++i) {
      const int width = samplesOf(tiles[i]).size()[axis];
      if (widths.emplace(indices[i][axis], width).first->second != width)
        throw InputError("{} has another size than the tiles in line with it; export them again.",
                         quotedName(tiles[i]));
    }
    for (std::size_t i = 0; i < tiles.size(); ++i) {
      if (std::ranges::count(indices, indices[i]) > 1)
        throw InputError("{} has the same place as another tile; leave one out.", quotedName(tiles[i]));
      for (int before = widths.begin()->first; before < indices[i][axis]; ++before)
        corners[i][axis] += (widths.contains(before) ? widths.at(before) : widths.begin()->second) - (shared ? 1 : 0);
    }
  }
  return corners;
}

void checkTouching(const std::vector<MapTile>& tiles, const Corners& corners) {
  const auto touch = [&](std::size_t a, std::size_t b) {
    const dvec2 gap = glm::max(corners[a] - corners[b] - dvec2(samplesOf(tiles[b]).size()),
                               corners[b] - corners[a] - dvec2(samplesOf(tiles[a]).size()));
    return std::max(gap.x, gap.y) <= 0;
  };
  std::vector<std::size_t> joined{0};
  std::vector<bool> reached(tiles.size());
  reached[0] = true;
  for (std::size_t done = 0; done < joined.size(); ++done) {
    for (std::size_t other = 0; other < tiles.size(); ++other) {
      if (reached[other] || !touch(joined[done], other)) continue;
      reached[other] = true;
      joined.push_back(other);
    }
  }
  if (joined.size() == tiles.size()) return;
  throw InputError("{} does not adjoin {} or its neighbours; add the tiles between, or leave it out.",
                   quotedName(tiles[std::find(reached.begin(), reached.end(), false) - reached.begin()]),
                   quotedName(tiles[0]));
}

}  // namespace

Heights joinTiles(std::vector<MapTile> tiles) {
  unwrapEastings(tiles);
  Corners corners = cornersByPlace(tiles);
  const bool placed = !corners.empty();
  if (!placed) corners = cornersByName(tiles);
  checkTouching(tiles, corners);
  dvec2 low = corners[0], high = low;
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    low = glm::min(low, corners[i]);
    high = glm::max(high, corners[i] + dvec2(samplesOf(tiles[i]).size()));
  }
  const glm::i64vec2 size = high - low;
  if (std::max(size.x, size.y) > kLargestImportSide || size.x * size.y > kMostImportSamples) {
    throw InputError(
        "The tiles make a map of {}x{}, which is over the limit of {} samples a side and {} in all; open fewer.",
        size.x, size.y, kLargestImportSide, kMostImportSamples);
  }

  Grid<float> whole = tabulate(size, [](ivec2) { return std::nanf(""); });
  for (std::size_t i = 0; i < tiles.size(); ++i) {
    const Grid<float> samples = std::move(tiles[i].heights.raster.samples);
    forEach(samples.rect(), [&](ivec2 p) {
      if (float& sample = whole[p + ivec2(corners[i] - low)]; std::isnan(sample)) sample = samples[p];
    });
  }
  Heights joined = std::move(tiles[0].heights);
  Raster& raster = joined.raster;
  raster.samples = std::move(whole);
  if (placed && raster.place) {
    raster.place = raster.place->sampled(low, dvec2(1));
    raster.spacing.reset();
  }
  for (const MapTile& tile : std::span(tiles).subspan(1)) {
    if (joined.meaning == Meaning::Fractions) joined.meaning = tile.heights.meaning;  // a tile of sea looks like them
    addNew(raster.notes, tile.heights.raster.notes);
  }
  raster.notes.push_back(fmt::format("Joined {} tiles into a map of {}x{}.", tiles.size(), size.x, size.y));
  return joined;
}

}  // namespace brownian

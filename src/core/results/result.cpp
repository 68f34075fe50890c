#include "core/results/result.hpp"

#include <array>
#include <limits>

#include "core/invariant.hpp"

namespace brownian {

dvec3 Walkers::position(int walker) const {
  dvec3 place(0);
  for (int axis = 0; axis < dimensions; ++axis) place[axis] = positions[walker * dimensions + axis] * unit;
  return place;
}

dvec3 Walkers::pathPoint(int walker, int atStep) const {
  dvec3 place(0);
  for (int axis = 0; axis < dimensions; ++axis) place[axis] = paths[{atStep, walker * dimensions + axis}] * unit;
  return place;
}

std::vector<ivec2> SnowCrystal::attachedCells() const {
  std::vector<ivec2> attached;
  forEach(cells.rect(), [&](ivec2 p) {
    if (cells[p].w > 0) attached.push_back(p - centre());
  });
  return attached;
}

ivec2 SnowCrystal::cellAt(dvec2 place) {
  const dvec2 folded = glm::abs(place);
  const int column = static_cast<int>(folded.x / placeOf({0, 1}).x);
  const auto nearestIn = [&](int y) { return ivec2(static_cast<int>(std::floor(folded.y - 0.5 * y + 0.5)), y); };
  const ivec2 left = nearestIn(column), right = nearestIn(column + 1);
  ivec2 cell = glm::distance(placeOf(left), folded) <= glm::distance(placeOf(right), folded) ? left : right;
  if (place.x < 0) cell = {cell.x + cell.y, -cell.y};
  return place.y < 0 ? ivec2(-cell.x - cell.y, cell.y) : cell;
}

HeightField blankField(const FieldLayout& layout, ChannelSet channels) {
  HeightField field{layout, Grid<float>(layout.size)};
  forEachChannel(
      [&]<class T>(const Channel& channel, Grid<T>& map) {
        if (channel.isIn(channels)) map = Grid<T>(layout.size);
      },
      field.channels);
  return field;
}

ChannelViews channelViewsOf(HeightField& field) {
  ChannelViews views;
  if (!field.channels.water.empty())
    forEachChannel([](const Channel&, auto& view, auto& map) { view = map.view(); }, views, field.channels);
  return views;
}

HeightField readField(FieldSource& source, const Rect& window) {
  FieldLayout layout = source.layout();
  layout.size = window.size();
  HeightField field = blankField(layout, source.channels());
  source.readWithChannels(window, field.samples.view(), channelViewsOf(field));
  return field;
}

void SourceMap::read(const Rect& window, GridView<float> samples) {
  const HeightField field = readField(source_, window);
  StoredField(field.layout, field.channels.*map_).read(field.samples.rect(), samples);
}

void StoredField::read(const Rect& window, GridView<float> samples) {
  INVARIANT(window.within(samples_.rect()) == window);
  for (int y = 0; y < window.size().y; ++y) {
    std::copy_n(samples_.row(window.low.y + y) + window.low.x, window.size().x, samples.row(y));
  }
}

void forEachRow(FieldSource& source, const Progress& progress, const std::function<void(std::span<float>)>& visit,
                bool southFirst) {
  constexpr int kBandRows = 256;
  const ivec2 size = source.layout().size;
  Grid<float> band({size.x, min(size.y, kBandRows)});
  for (int done = 0; done < size.y; done += kBandRows) {
    const int rows = min(kBandRows, size.y - done);
    source.read(Rect::at({0, southFirst ? size.y - done - rows : done}, {size.x, rows}), band.view());
    for (int y = 0; y < rows; ++y) {
      progress("Processing rows", static_cast<double>(done + y) / size.y);
      visit({band.row(southFirst ? rows - 1 - y : y), static_cast<std::size_t>(size.x)});
    }
  }
}

void forEachValueRow(FieldSource& source, const Progress& progress,
                     const std::function<void(std::span<float>)>& visit) {
  const FieldLayout layout = source.layout();
  forEachRow(source, progress, [&](std::span<float> row) {
    for (float& sample : row) sample = layout.value(sample);
    visit(row);
  });
}

namespace {

/// In lanes, since a compiler may not reorder one chain of comparisons of floats.
std::pair<float, float> extremesOf(std::span<const float> row) {
  constexpr std::size_t kLanes = 16;
  std::array<float, kLanes> low{}, high{};
  low.fill(row[0]);
  high.fill(row[0]);
  const auto take = [&](const float* values, std::size_t count) {
    KEPT_A_LOOP
    for (std::size_t i = 0; i < count; ++i) {
      low[i] = values[i] < low[i] ? values[i] : low[i];
      high[i] = values[i] > high[i] ? values[i] : high[i];
    }
  };
  for (; row.size() >= kLanes; row = row.subspan(kLanes)) take(row.data(), kLanes);
  take(row.data(), row.size());
  return {std::ranges::min(low), std::ranges::max(high)};
}

}  // namespace

dvec2 valueRange(FieldSource& source, const Progress& progress) {
  float low = std::numeric_limits<float>::max();
  float high = -low;
  forEachRow(source, progress, [&](std::span<float> row) {
    const auto [least, most] = extremesOf(row);
    // Not at the end: GCC 12 vectorises two conversions from double to float and back into none.
    low = std::min(low, source.layout().value(least));
    high = std::max(high, source.layout().value(most));
  });
  return {low, high};
}

}  // namespace brownian

#include "io/data/figure.hpp"

#include "core/system/parallel.hpp"
#include "io/import/readers.hpp"

namespace brownian {
namespace {

/// Whether it has no more than two values.
bool isBinary(const Grid<float>& numbers, float lowest, float highest) {
  return std::ranges::all_of(numbers.all(), [&](float value) { return value == lowest || value == highest; });
}

Lattice latticeOf(const Grid<float>& numbers) {
  const float lowest = std::ranges::min(numbers.all()), highest = std::ranges::max(numbers.all());
  const bool isMask = isBinary(numbers, lowest, highest);
  return {.cells = tabulate(
              numbers.size(),
              [&](ivec2 p) { return isMask ? (numbers[p] == highest ? 1 : 0) : static_cast<int>(numbers[p]); }),
          .isPicture = isMask};
}

}  // namespace

Grid<float> shadesOf(const Image& image) {
  std::int64_t clear = 0;
  forEach({{0, 0}, image.channels % 2 == 0 ? image.size : ivec2(0)},
          [&](ivec2 p) { clear += image.samples(p).a == 0 ? 1 : 0; });
  const std::int64_t area = Rect{{0, 0}, image.size}.area();
  const bool cutOut = 10 * clear > area && clear < area;
  return tabulateInRows(image.size, [&](ivec2 p) {
    const vec4 colour = image.colour(p);
    return cutOut ? 1 - colour.a : (colour.r + colour.g + colour.b) / 3;
  });
}

bool holdsCells(const Grid<float>& numbers) {
  const float lowest = std::ranges::min(numbers.all()), highest = std::ranges::max(numbers.all());
  if (isBinary(numbers, lowest, highest)) return lowest < highest;
  // A cluster's array holds whole numbers, and most of its filled cells touch an empty one.
  std::int64_t filled = 0, onEdge = 0;
  bool whole = lowest >= Lattice::kWall && highest < 2e9F;
  forEach(numbers.rect(), [&](ivec2 p) {
    whole = whole && numbers[p] == std::floor(numbers[p]);
    if (!(numbers[p] > 0)) return;
    ++filled;
    onEdge += std::ranges::any_of(kAround, [&](ivec2 step) { return numbers.clamped(p + step) == 0; }) ? 1 : 0;
  });
  return whole && 2 * onEdge > filled;
}

Lattice readFigure(const Path& path, std::optional<FigureTone> tone, Notes& notes) {
  Grid<float> shades;
  if (isNamedAsPicture(path)) {
    shades = shadesOf(readImage(path));
  } else {
    shades = readRaster(path, {}).samples;
    if (!std::ranges::all_of(shades.all(), [](float value) { return std::isfinite(value); }))
      InputFile(path).refuse("a picture needs a number in every cell, and it has gaps; fill them");
    if (!tone && holdsCells(shades)) return latticeOf(shades);
    const double lowest = std::ranges::min(shades.all()),
                 span = std::max(std::ranges::max(shades.all()) - lowest, 1e-30);
    for (float& value : shades.all()) value = static_cast<float>((value - lowest) / span);
  }
  Segmentation found = segment(std::move(shades), tone);
  const auto pixels = std::ranges::count(found.figure.all(), 1);
  if (pixels == 0)
    InputFile(path).refuse("no figure stands out from its ground; raise its contrast, or add --kind heights");
  const bool dark = found.tone == FigureTone::Dark;
  notes.push_back(fmt::format("The figure is the {} {:.1f}% of the picture{}.", dark ? "dark" : "light",
                              100.0 * static_cast<double>(pixels) / static_cast<double>(found.figure.rect().area()),
                              tone ? "" : fmt::format("; --figure {} takes the rest", dark ? "light" : "dark")));
  if (!found.distinct)
    notes.emplace_back(
        "It has no sharp outline on an even ground, so its dimension depends on the threshold; look at it in the "
        "window.");
  return {.cells = std::move(found.figure), .isPicture = true};
}

}  // namespace brownian

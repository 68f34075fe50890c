#include "io/data/guess.hpp"

#include <set>

#include "core/error.hpp"
#include "io/data/figure.hpp"
#include "io/data/points.hpp"
#include "io/data/series.hpp"
#include "io/formats/npy.hpp"
#include "io/formats/sniff.hpp"
#include "io/import/readers.hpp"

namespace brownian {
namespace {

/// Whether three columns list the samples of a grid: few values of x or y, and no place twice.
bool listsGrid(const std::vector<const Table::Column*>& columns) {
  if (columns.size() != 3) return false;
  std::set<double> xs, ys;
  std::set<std::pair<double, double>> places;
  const std::size_t rows = columns[0]->values.size();
  for (std::size_t row = 0; row < rows; ++row) {
    const double x = columns[0]->values[row], y = columns[1]->values[row];
    if (std::isnan(x + y)) continue;
    xs.insert(x);
    ys.insert(y);
    places.emplace(x, y);
  }
  return 2 * std::min(xs.size(), ys.size()) <= rows && 10 * places.size() >= 9 * rows;
}

Kind kindOfTable(const Table& table, bool mayBeHeights, Guessing guessing) {
  if (table.named("parent") != nullptr) return Kind::ParticleSet;
  if (table.columns.size() == 1 || (table.groupColumn() != nullptr && table.named(kTimeNames) != nullptr))
    return Kind::Curve;
  const std::vector<const Table::Column*> coordinates = coordinateColumnsOf(table);
  if (mayBeHeights &&
      (isMatrix(table) || listsGrid(coordinates) || (guessing == Guessing::Cautious && table.columns.size() > 2)))
    return Kind::HeightField;
  return timeColumnOf(table) != nullptr || coordinates.empty() ? Kind::Curve : Kind::ParticleSet;
}

bool readsAsHeights(const Path& path) {
  try {
    return !readRaster(path, {}).samples.empty();
  } catch (const InputError&) {
    return false;
  }
}

Kind kindOfArray(const Path& path, Guessing guessing) {
  constexpr std::int64_t kMostColumns = 3, kFewestRows = 8;
  InputFile file(path);
  const NpyHeader header = readNpyHeader(file);
  const std::vector<std::int64_t>& shape = header.shape;
  if (shape.size() == 1) return Kind::Curve;
  if (shape.empty() || shape.size() > 3 ||
      (guessing == Guessing::Cautious && (shape.size() == 2 || std::ranges::min(shape) == 1)))
    return Kind::HeightField;
  if (shape.size() == 3) {
    const bool series =
        header.type.kind == 'f' && shape[2] <= kMostColumns && holdsSeries(shape, readNpyNumbers(file, header));
    return series ? Kind::Curve : Kind::HeightField;
  }
  if (std::ranges::min(shape) <= kMostColumns && std::ranges::max(shape) >= kFewestRows)
    return kindOfTable(readTable(path), false, guessing);
  return holdsCells(readNpy(path, {}).samples) ? Kind::Lattice : Kind::HeightField;
}

bool showsFigure(const Image& image, Guessing guessing) {
  constexpr int kSmallest = 32, kLargestSeen = 1600;  // pixels a side
  // Our own heights have more than 8 bits, or a range.
  if (image.largest > 255 || image.texts.contains(kRangeKeyword) || min(image.size.x, image.size.y) < kSmallest)
    return false;
  const int stride = max(image.size.x, image.size.y) / kLargestSeen + 1;
  Image seen = Image::blank((image.size + stride - 1) / stride, 4, image.largest);
  std::int64_t coloured = 0;
  forEach({{0, 0}, seen.size}, [&](ivec2 p) {
    const ivec4 colour = image.samples(p * stride);
    seen.set(p, colour);
    coloured += abs(colour.r - colour.g) + abs(colour.g - colour.b) > image.largest / 16 ? 1 : 0;
  });
  if (guessing == Guessing::Measuring && 20 * coloured > Rect{{0, 0}, seen.size}.area()) return true;
  return segment(shadesOf(seen), std::nullopt).distinct;
}

/// One with a place on the Earth is a map.
Kind kindOfPicture(const Path& path, Guessing guessing) {
  return showsFigure(readImage(path), guessing) && !readRaster(path, {}).place ? Kind::Lattice : Kind::HeightField;
}

}  // namespace

Kind guessKind(const Path& path, Guessing guessing) {
  constexpr std::size_t kRowsSeen = 4096;
  const bool isText = isOneOf(extensionOf(path), ".csv .tsv .txt .dat .xyz");
  try {
    if (extensionOf(path) == ".npy") return kindOfArray(path, guessing);
    if (isNamedAsPicture(path))
      return guessing == Guessing::Cautious ? Kind::HeightField : kindOfPicture(path, guessing);
    if (!isText || !sniffFormat(path).empty() || siblingOf(path, ".hdr")) return Kind::HeightField;
    const Table table = readTable(path, kRowsSeen);
    if (guessing != Guessing::Cautious && isMatrix(table) && holdsCells(readRaster(path, {}).samples))
      return Kind::Lattice;
    const Kind kind = kindOfTable(table, true, guessing);
    return kind != Kind::HeightField && guessing == Guessing::Cautious && readsAsHeights(path) ? Kind::HeightField
                                                                                               : kind;
  } catch (const InputError&) {
    return isText && guessing == Guessing::Measuring && extensionOf(path) != ".xyz" ? Kind::Curve : Kind::HeightField;
  }
}

}  // namespace brownian

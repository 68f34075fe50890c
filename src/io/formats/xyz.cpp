// A grid as a list of points, "X Y Z" on each line, in any order. Points that are left out are voids. Or a matrix, with
// a row of heights on each line.
#include "core/error.hpp"
#include "io/data/table.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/point_list.hpp"
#include "io/formats/raster.hpp"

namespace brownian {
namespace {

/// Evenly spaced coordinates.
struct GridAxis {
  double low = 0;
  double step = 0;
  double count = 1;
};

/// Coordinates are often rounded, so the step is refined from ever farther ones.
GridAxis axisOf(const std::vector<dvec3>& points, int axis) {
  std::vector<double> values;
  for (const dvec3& point : points) {
    if (values.empty() || values.back() != point[axis]) values.push_back(point[axis]);
  }
  std::ranges::sort(values);
  const double span = values.back() - values.front();
  const auto repeats = [&](double a, double b) { return b - a <= span * 1e-7; };
  values.erase(std::unique(values.begin(), values.end(), repeats), values.end());
  if (values.size() == 1 || !std::isfinite(span)) return {values[0]};
  std::vector<double> gaps;
  for (std::size_t i = 1; i < values.size(); ++i) gaps.push_back(values[i] - values[i - 1]);
  double step = std::ranges::min(gaps);
  double steps = 0;
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    steps += std::max(std::round(gaps[i] / step), 1.0);
    step = (values[i + 1] - values[0]) / steps;
  }
  return {values[0], step, steps + 1};
}

bool startsAsMatrix(const Path& path) {
  constexpr std::size_t kRowsSeen = 32;
  try {
    return isMatrix(readTable(path, kRowsSeen));
  } catch (const InputError&) {
    return false;  // the reader of points says what is wrong
  }
}

Raster readMatrix(const Path& path) {
  const Table table = readTable(path);
  checkImportLimits(InputFile(path), std::ssize(table.columns), static_cast<std::int64_t>(table.rows()));
  return {tabulate(ivec2(table.columns.size(), table.rows()),
                   [&](ivec2 p) { return toSample(table.columns[p.x].values[p.y]); })};
}

}  // namespace

Raster readXyz(const Path& path, const ImportOptions& /*options*/) {
  if (startsAsMatrix(path)) return readMatrix(path);
  constexpr double kSparsest = 20, kSlack = 0.2;  // cells for each point, and the fraction of a cell that it may be off
  TextLines lines(path, 4096);
  const PointList list = readPointList(lines, ExtraColumns::Refuse);
  const std::vector<dvec3>& points = list.points;
  const GridAxis east = axisOf(points, 0), north = axisOf(points, 1);
  const auto refuseScattered = [&] {
    lines.file().refuse(
        "its points do not lie on a grid of rows and columns; make one of them, as with gdal_grid, or add --kind "
        "points");
  };
  if (east.count < 2 || north.count < 2 || east.count * north.count > kSparsest * static_cast<double>(points.size()))
    refuseScattered();
  checkImportLimits(lines.file(), static_cast<std::int64_t>(east.count), static_cast<std::int64_t>(north.count));

  const ivec2 size(east.count, north.count);
  const dvec2 first(east.low, north.low + north.step * (size.y - 1)), step(east.step, -north.step);
  Raster raster{.samples = tabulate(size, [](ivec2) { return std::nanf(""); }),
                .place = Georeference::northUp(first - step / 2.0, glm::abs(step)),
                .inDegrees = list.inDegrees,
                .namedDepths = list.depths};
  for (const dvec3& point : points) {
    const dvec2 at = (dvec2(point) - first) / step;
    if (!(glm::length(at - glm::round(at)) < kSlack) || !raster.samples.rect().contains(glm::round(at)))
      refuseScattered();
    float& sample = raster.samples[glm::round(at)];
    if (!std::isnan(sample) && sample != toSample(point.z))
      lines.file().refuse(fmt::format("it gives two heights at {}, {}; remove one", point.x, point.y));
    sample = toSample(point.z);
  }
  return raster;
}

}  // namespace brownian

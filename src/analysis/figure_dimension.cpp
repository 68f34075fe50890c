#include "analysis/figure_dimension.hpp"

#include "core/system/parallel.hpp"

namespace brownian {
namespace {

using CellKeys = std::vector<std::uint64_t>;  ///< 21 bits an axis
using Wide = glm::vec<3, std::uint64_t>;

std::uint64_t keyOf(Wide cell) { return cell.x | cell.y << 21 | cell.z << 42; }

/// The boxes of `side` cells that hold any, on a grid that starts `shift` cells early.
CellKeys boxesOf(const CellKeys& cells, uint side, glm::uvec3 shift) {
  CellKeys boxes;
  for (const std::uint64_t key : cells) {
    const glm::uvec3 cell((Wide(key) >> Wide(0, 21, 42)) & Wide((1U << 21) - 1));
    const std::uint64_t box = keyOf((cell + shift) / side);
    if (boxes.empty() || boxes.back() != box) boxes.push_back(box);
  }
  std::ranges::sort(boxes);
  boxes.erase(std::unique(boxes.begin(), boxes.end()), boxes.end());
  return boxes;
}

struct Count {
  double side = 1;
  double mean = 0;
  double deviation = 0;  ///< from one grid to another
};

/// Many boxes vary little from grid to grid, and so get few grids.
Count countOnGrids(const CellKeys& cells, uint side, double cellSide) {
  const int grids = side == 1 ? 1 : clamp((1 << 18) / static_cast<int>(cells.size()), 2, 144);
  std::vector<double> counts(grids);
  parallelFor(grids, [&](int grid) {
    // Roberts's low-discrepancy sequence.
    const dvec3 shift = glm::fract(0.5 + dvec3(0.8191725134, 0.6710436067, 0.5497004779) * static_cast<double>(grid));
    counts[grid] = static_cast<double>(boxesOf(cells, side, shift * static_cast<double>(side)).size());
  });
  const Average average = averageOf(counts);
  return {side * cellSide, average.mean, average.standardError.value_or(0) * std::sqrt(grids)};
}

/// At sides of 1, 2, 3, 4, 6, 8, 12 and so on, without most of those that give over `mostBoxes`.
std::vector<Count> countBoxes(CellKeys cells, double extent, double mostBoxes) {
  std::vector<Count> counts;
  for (double cellSide = 1; counts.empty() || counts.back().side < extent / 3; cellSide *= 2) {
    CellKeys coarser = boxesOf(cells, 2, glm::uvec3(0));
    if (cellSide >= extent / 64 || static_cast<double>(boxesOf(coarser, 4, glm::uvec3(0)).size()) <= mostBoxes) {
      for (const uint side : {1, 2, 3, 4, 6, 8, 12}) {
        if (side >= 8 || counts.size() < 7) counts.push_back(countOnGrids(cells, side, cellSide));
      }
    }
    cells = std::move(coarser);
  }
  return counts;
}

/// Over a doubling of the side from point `first`.
double localSlope(const PowerLaw& law, std::size_t first) {
  const dvec2 rise = glm::log(law.points[first + 2] / law.points[first]);
  return rise.y / rise.x;
}

/// A curve drawn with a wide pen covers, in boxes of one side, the area that a hairline would in boxes wider by the
/// pen.
PowerLaw thinnedBy(PowerLaw law, double pen) {
  for (dvec2& p : law.points) p = {p.x + pen, p.y * std::pow(p.x / (p.x + pen), 2)};
  return law;
}

/// The width of pen, up to that of the figure's strokes, whose removal leaves the straightest law.
double likeliestPen(const PowerLaw& law, const std::vector<Count>& counts, double extent) {
  // Boxes of two pixels cover the figure and half of its outline.
  const double stroke = counts[0].mean / (4 * counts[1].mean - counts[0].mean);
  std::pair best(HUGE_VAL, 0.0);
  for (int halves = 0; halves <= 2 * std::min(1.3 * stroke, extent / 100); ++halves) {
    const double pen = halves / 2.0;
    PowerLaw thin = thinnedBy(law, pen);
    thin.fitted = dvec2(std::max(3 * stroke, 6.0), extent / 9) + pen;
    if (thin.fitted.y < 3 * thin.fitted.x || !thin.fit()) return 0;
    double squares = 0;
    for (const dvec2 p : thin.points)
      squares += p.x >= thin.fitted.x && p.x <= thin.fitted.y
                     ? std::pow(std::log(p.y) - thin.intercept - thin.slope * std::log(p.x), 2)
                     : 0;
    best = std::min(best, {squares, pen});
  }
  return best.second;
}

/// `smallest` is the least side at which boxes see the figure rather than its pixels or its samples.
void fitScalingRange(PowerLaw& law, double smallest, double extent) {
  constexpr double kTolerance = 0.03;    // of a local slope
  constexpr double kMethodError = 0.02;  // on figures of known dimension
  law.fitted.x = std::max(smallest, extent / 45);
  law.fitted.y = std::max(extent / 9, 3 * law.fitted.x);
  if (law.fitted.y > extent / 2 || !law.fit()) return;
  const auto firstFrom = [&](double side) {
    return static_cast<std::size_t>(std::ranges::count_if(law.points, [&](dvec2 p) { return p.x < side; }));
  };
  std::size_t first = firstFrom(law.fitted.x);
  const std::size_t last = firstFrom(law.fitted.y * 1.0001) - 1;
  while (first > 0 && law.points[first - 1].x >= smallest &&
         std::abs(localSlope(law, first - 1) - law.slope) < kTolerance)
    --first;
  law.fitted = {law.points[first].x, law.points[last].x};
  law.fit();
  law.estimate = -law.slope;
  // The counts share their data, so the scatter of the local slopes says more than the residuals of the fit do.
  double squares = 0;
  for (std::size_t i = first; i + 2 <= last; ++i) squares += std::pow(localSlope(law, i) - law.slope, 2);
  law.standardError = std::hypot(
      kMethodError, last >= first + 3 ? std::sqrt(squares / static_cast<double>(last - first - 2)) : kTolerance);
}

}  // namespace

Measurement measureFigure(const std::vector<vec3>& points, const FigureScale& scale) {
  constexpr double kPointsPerBox = 10, kFinestCells = 1 << 16, kFewestPixels = 3;
  PowerLaw law{.name = "box_counting", .xName = "box side", .yName = "occupied boxes"};
  vec3 low = points[0], high = low;
  for (const vec3 p : points) {
    low = glm::min(low, p);
    high = glm::max(high, p);
  }
  const double widest = std::max({high.x - low.x, high.y - low.y, high.z - low.z});
  if (widest == 0) return {.quantity = "dimension", .laws = {law}};
  const double cell = scale.inPixels ? 1 : widest / kFinestCells, extent = widest / cell + 1;
  const dvec3 size = dvec3(high - low) / cell + 1.0;
  CellKeys cells;
  for (const vec3 p : points) cells.push_back(keyOf(dvec3(p - low) / cell));
  const auto total = static_cast<double>(points.size());
  const std::vector<Count> counts =
      countBoxes(std::move(cells), extent, scale.inPixels ? total : total / kPointsPerBox);
  const Count& typical =
      *std::ranges::min_element(counts, {}, [&](const Count& c) { return std::abs(c.side - extent / 20); });
  double filled = typical.mean;
  for (int axis = 0; axis < scale.dimensions; ++axis) filled /= size[axis] / typical.side + 1;
  double smallest = scale.inPixels ? kFewestPixels : 0;
  for (const Count& count : counts) {
    // A figure touches one box however large that is, and a solid one a whole row more along each axis. The weight of
    // the second correction was chosen on figures of known dimension.
    const double corrected = (count.mean - 1) / std::pow(1 + filled * filled * count.side / extent, scale.dimensions);
    if (corrected <= 0) break;
    law.points.emplace_back(count.side * cell * scale.unit, corrected);
    law.errors.push_back(count.deviation / count.mean);
    if (!scale.inPixels && count.mean * kPointsPerBox > total) smallest = count.side * 1.3;
  }
  if (scale.inPixels && counts.size() > 1) law = thinnedBy(law, likeliestPen(law, counts, extent));
  fitScalingRange(law, smallest * cell * scale.unit, extent * cell * scale.unit);
  Measurement measurement{.quantity = "dimension", .laws = {law}};
  if (law.estimate && law.fitted.y < 3.5 * law.fitted.x)
    measurement.warnings.emplace_back(
        "The fit spans only a short range of sizes; a larger picture, or more points, would widen it.");
  return measurement;
}

}  // namespace brownian

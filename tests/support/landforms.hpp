// Eight marks of how land is shaped, and their values for real places. docs/sketch.md defines them.
#pragma once

#include <map>
#include <numbers>

#include "core/results/result.hpp"

namespace brownian::test {

/// Slope, crags, faces, massifs, fullness, coherence, grain and floors.
using Marks = std::array<double, 8>;

/// Of squares 58 km wide, from NASA's SRTM as corrected by Jonathan de Ferranti and cut by Oscar Argudo and others.
inline const std::map<std::string, Marks> kRealPlaces{
    {"alaska", {22.182, 1.274, 0.931, 0.573, 0.347, 0.653, 0.262, 0.146}},
    {"aconcagua", {26.809, 1.182, 0.962, 0.521, 0.471, 0.631, 0.351, 0.015}},
    {"appalachians", {14.495, 0.943, 0.621, 0.450, 0.359, 0.408, 0.235, 0.040}},
    {"colorado", {18.343, 1.193, 0.917, 0.355, 0.440, 0.574, 0.362, 0.034}},
    {"highlands", {10.550, 1.344, 0.836, 0.353, 0.425, 0.553, 0.282, 0.038}},
    {"everest", {27.215, 1.161, 0.932, 0.497, 0.399, 0.621, 0.289, 0.041}},
    {"norway", {23.738, 1.338, 1.025, 0.386, 0.451, 0.671, 0.355, 0.047}},
    {"rockies", {24.467, 1.177, 0.898, 0.412, 0.385, 0.587, 0.368, 0.057}},
};

/// The RMS difference, with each mark in its standard deviation among real places.
inline double distanceBetween(const Marks& a, const Marks& b) {
  constexpr Marks kSpread{8.1, 0.14, 0.16, 0.25, 0.06, 0.12, 0.09, 0.05};
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += std::pow((a[i] - b[i]) / kSpread[i], 2);
  return std::sqrt(sum / static_cast<double>(a.size()));
}

namespace marks {

using Map = Grid<double>;
constexpr double kCell = 90;
constexpr int kAround = 27;  // cells to either side

/// Folds the values within `reach` of each cell, along the rows and then the columns. The map is mirrored at its edges.
template <class Fold>
Map separable(Map map, int reach, double start, Fold fold) {
  for (const int axis : {0, 1}) {
    map = tabulate(map.size(), [&](ivec2 p) {
      double result = start;
      for (int i = -reach; i <= reach; ++i) {
        ivec2 q = p;
        q[axis] = std::min(std::max(p[axis] + i, -1 - p[axis] - i), 2 * map.size()[axis] - 1 - p[axis] - i);
        result = fold(result, map[q], i);
      }
      return result;
    });
  }
  return map;
}

inline Map gaussian(const Map& map, int deviation) {
  std::vector<double> weights;
  for (int i = 0; i <= 4 * deviation; ++i)
    weights.push_back(std::exp(-0.5 * i * i / (deviation * deviation)) / (deviation * std::sqrt(2 * std::numbers::pi)));
  return separable(map, 4 * deviation, 0,
                   [&](double sum, double value, int i) { return sum + value * weights[abs(i)]; });
}

inline Map riseAlong(const Map& map, int axis) {
  return tabulate(map.size(), [&](ivec2 p) {
    ivec2 before = p, after = p;
    before[axis] = max(p[axis] - 1, 0);
    after[axis] = min(p[axis] + 1, map.size()[axis] - 1);
    return (map[after] - map[before]) / (kCell * (after - before)[axis]);
  });
}

/// The mean of the samples in each cell, in metres, with the sea at 0.
inline Map inCells(const HeightField& field) {
  const ivec2 size = field.layout.size, cells = glm::round(dvec2(size) * field.layout.spacing / kCell);
  Grid<dvec2> sums(cells);
  forEach(field.samples.rect(), [&](ivec2 p) {
    sums[(2 * p + 1) * cells / (2 * size)] += dvec2(std::max(field.layout.value(field.samples[p]), 0.0F), 1);
  });
  return tabulate(cells, [&](ivec2 p) { return sums[p].x / sums[p].y; });
}

}  // namespace marks

/// The samples must be at most 90 m apart.
inline Marks marksOf(const HeightField& field) {
  using namespace marks;
  const Map h = inCells(field);
  const auto each = [&](auto at) { return tabulate(h.size(), at); };
  const auto meanOnLand = [&](auto at, ivec2 margin = ivec2(0)) {
    dvec2 sum(0);
    forEach({margin, h.size() - margin}, [&](ivec2 p) { sum += h[p] > 0.5 ? dvec2(at(p), 1) : dvec2(0); });
    return sum.x / sum.y;
  };
  const auto bend = [&](int lag) {
    double squares = 0;
    for (const ivec2 step : {ivec2(lag, 0), ivec2(0, lag)})
      squares += meanOnLand([&](ivec2 p) { return std::pow(h[p - step] - 2 * h[p] + h[p + step], 2); }, step);
    return std::sqrt(squares);
  };
  const auto power = [&](int from, int to) { return std::log(bend(to) / bend(from)) / std::log(1.0 * to / from); };

  const Map east = riseAlong(h, 0), south = riseAlong(h, 1), broadEast = gaussian(east, 4),
            broadSouth = gaussian(south, 4);
  const Map slope = each([&](ivec2 p) { return glm::degrees(std::atan(std::hypot(east[p], south[p]))); });
  const Map low = separable(h, kAround, 1e9, [](double a, double b, int) { return std::min(a, b); });
  const Map high = separable(h, kAround, 0, [](double a, double b, int) { return std::max(a, b); });
  const Map usual = separable(slope, kAround, 0, [](double a, double b, int) { return a + b / (2 * kAround + 1); });
  const auto fullness = [&](ivec2 p) { return (h[p] - low[p]) / std::max(high[p] - low[p], 1.0); };
  // The structure tensor of the blurred land.
  const Map smooth = gaussian(h, 3), x = riseAlong(smooth, 0), y = riseAlong(smooth, 1);
  const auto product = [&](const Map& a, const Map& b) {
    return gaussian(each([&](ivec2 p) { return a[p] * b[p]; }), 25);
  };
  const Map xx = product(x, x), yy = product(y, y), xy = product(x, y);
  return {meanOnLand([&](ivec2 p) { return slope[p]; }),
          power(2, 4),
          power(4, 16),
          power(16, 64),
          meanOnLand(fullness),
          meanOnLand([&](ivec2 p) { return std::hypot(broadEast[p], broadSouth[p]); }) /
              meanOnLand([&](ivec2 p) { return std::hypot(east[p], south[p]); }),
          meanOnLand([&](ivec2 p) { return std::hypot(xx[p] - yy[p], 2 * xy[p]) / (xx[p] + yy[p] + 1e-15); }),
          meanOnLand([&](ivec2 p) { return slope[p] < usual[p] / 4 && fullness(p) < 0.2 ? 1.0 : 0.0; })};
}

}  // namespace brownian::test

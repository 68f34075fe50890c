// How river-like a height field is. docs/models.md defines the figures, and gives those of real land.
#pragma once

#include <queue>

#include "core/results/result.hpp"

namespace brownian::test {

struct Drainage {
  double ponded;
  double hack;
  double concavity;
  double valleys;
};

/// A flood that rises from the edges and the sea. It shares no code with the carving that it judges.
struct Flood {
  explicit Flood(const Grid<double>& heights, double sea = -1e300)
      : surface(heights), receiver(tabulate(heights.size(), [](ivec2 p) { return p; })) {
    const Rect inside = heights.rect().grown(-1, -1);
    Grid<int> seen(heights.size());
    using Entry = std::tuple<double, int, int, int>;  // the height, the turn, and the place
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> shore;
    int turn = 0;
    const auto reach = [&](ivec2 p) { shore.emplace(surface[p], seen[p] = ++turn, p.x, p.y); };
    forEach(heights.rect(), [&](ivec2 p) {
      if (!inside.contains(p) || heights[p] <= sea) reach(p);
    });
    while (!shore.empty()) {
      const ivec2 p(std::get<2>(shore.top()), std::get<3>(shore.top()));
      shore.pop();
      order.push_back(p);
      double steepest = 0;
      forEach(Rect{p - 1, p + 2}.within(heights.rect()), [&](ivec2 q) {
        if (seen[q] == 0) {
          surface[q] = std::max(surface[q], surface[p]);
          receiver[q] = p;
          reach(q);
        } else if (q != p && inside.contains(p) && heights[p] > sea && slope(p, q) > steepest) {
          steepest = slope(p, q);
          receiver[p] = q;
        }
      });
    }
  }
  double slope(ivec2 from, ivec2 to) const { return (surface[from] - surface[to]) / glm::length(dvec2(from - to)); }

  Grid<double> surface;
  Grid<ivec2> receiver;
  std::vector<ivec2> order;  ///< from the edges inwards
};

/// The slope of a line through the medians of each octave of area, in logarithms.
inline double powerOfArea(std::map<int, std::vector<double>>& octaves) {
  dvec2 sum(0);
  dvec2 products(0);
  for (auto& [octave, values] : octaves) {
    std::ranges::sort(values);
    const dvec2 point(octave, std::log2(values[values.size() / 2]));
    sum += point;
    products += point.x * point;
  }
  const dvec2 spread = products - sum.x * sum / static_cast<double>(octaves.size());
  return spread.y / spread.x;
}

inline Drainage drainageOf(const Grid<double>& heights, double sea = -1e300) {
  const Flood flood(heights, sea);
  const Rect inside = heights.rect().grown(-1, -1);
  Grid<int> area = tabulate(heights.size(), [](ivec2) { return 1; });
  Grid<double> length(heights.size());
  for (auto p = flood.order.rbegin(); p != flood.order.rend(); ++p) {
    if (const ivec2 next = flood.receiver[*p]; next != *p) {
      area[next] += area[*p];
      length[next] = std::max(length[next], length[*p] + glm::length(dvec2(next - *p)));
    }
  }
  Grid<double> around = heights;
  for (const ivec2 along : {ivec2(1, 0), ivec2(0, 1)}) {
    around = tabulate(heights.size(), [&](ivec2 p) {
      double sum = 0;
      for (int i = -16; i <= 16; ++i) sum += around.clamped(p + i * along);
      return sum / 33;
    });
  }

  const auto [low, high] = std::ranges::minmax(heights.all());
  std::map<int, std::vector<double>> lengths;
  std::map<int, std::vector<double>> slopes;
  double ponded = 0;
  double land = 0;
  dvec2 moments(0);  // of the depth below the surroundings
  dvec2 rivers(0);   // their depths and their count
  forEach(inside, [&, range = high - std::max(low, sea)](ivec2 p) {
    if (heights[p] <= sea) return;
    ++land;
    ponded += flood.surface[p] - heights[p] > 0.005 * range ? 1 : 0;
    const double below = around[p] - heights[p];
    moments += dvec2(below, below * below);
    if (area[p] > 1000) rivers += dvec2(below, 1);
    if (area[p] < 32 || area[p] >= 8192) return;
    lengths[findMSB(area[p])].push_back(length[p]);
    if (const double slope = flood.slope(p, flood.receiver[p]); slope > 0) slopes[findMSB(area[p])].push_back(slope);
  });
  moments /= land;
  return {ponded / land, powerOfArea(lengths), -powerOfArea(slopes),
          rivers.x / rivers.y / std::sqrt(moments.y - moments.x * moments.x)};
}

/// The ground plus its water.
inline Grid<double> surfaceOf(const HeightField& field) {
  return tabulate(field.layout.size, [&](ivec2 p) {
    return double{field.samples[p]} + (field.channels.water.empty() ? 0 : field.channels.water[p]);
  });
}

/// Walks up from `isMouth` through water whose surface does not fall by more than `slack`.
template <class IsMouth>
Grid<int> waterThatDrains(const HeightField& field, double slack, IsMouth isMouth) {
  const Grid<double> surface = surfaceOf(field);
  Grid<int> reached(surface.size());
  std::vector<ivec2> open;
  forEach(surface.rect(), [&](ivec2 p) {
    reached[p] = isMouth(p) ? 1 : 0;
    if (reached[p] != 0) open.push_back(p);
  });
  while (!open.empty()) {
    const ivec2 p = open.back();
    open.pop_back();
    forEach(Rect{p - 1, p + 2}.within(surface.rect()), [&](ivec2 q) {
      if (field.channels.water[q] > 0 && surface[q] >= surface[p] - slack && std::exchange(reached[q], 1) == 0)
        open.push_back(q);
    });
  }
  return reached;
}

template <class IsMouth>
double fractionOfWaterThatDrains(const HeightField& field, double slack, IsMouth isMouth) {
  const Grid<int> reached = waterThatDrains(field, slack, isMouth);
  dvec2 counts(0);
  forEach(reached.rect(), [&](ivec2 p) { counts += field.channels.water[p] > 0 ? dvec2(reached[p], 1) : dvec2(0); });
  return counts.x / counts.y;
}

}  // namespace brownian::test

#include "analysis/measure.hpp"

#include <numeric>

namespace brownian {
namespace {

/// False if fewer than two points are in range.
bool fit(PowerLaw& law) {
  std::vector<dvec2> logs;
  for (const dvec2 p : law.points) {
    if (p.x >= law.fitted.x && p.x <= law.fitted.y && p.y > 0) logs.push_back(glm::log(p));
  }
  if (logs.size() < 2) return false;
  const dvec2 mean = std::accumulate(logs.begin(), logs.end(), dvec2(0)) / static_cast<double>(logs.size());
  dvec2 moments(0);
  for (const dvec2 p : logs) moments += (p - mean) * (p.x - mean.x);
  law.slope = moments.y / moments.x;
  law.intercept = mean.y - law.slope * mean.x;
  return true;
}

template <class ValueAt>
Histogram histogramOf(std::size_t count, ValueAt valueAt) {
  constexpr int kBins = 48;
  Histogram histogram{.range = dvec2(valueAt(0)), .counts = std::vector<std::int64_t>(kBins)};
  for (std::size_t i = 0; i < count; ++i) {
    const double value = valueAt(i);
    histogram.range = {std::min(histogram.range.x, value), std::max(histogram.range.y, value)};
    histogram.mean += value;
  }
  histogram.mean /= static_cast<double>(count);
  const double width = histogram.range.y - histogram.range.x;
  double squares = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double value = valueAt(i);
    ++histogram.counts[width > 0 ? min(static_cast<int>((value - histogram.range.x) / width * kBins), kBins - 1) : 0];
    squares += (value - histogram.mean) * (value - histogram.mean);
  }
  histogram.deviation = std::sqrt(squares / static_cast<double>(count));
  return histogram;
}

/// `meanSquare` gives the mean squared difference at a lag.
template <class MeanSquare>
PowerLaw structureFunction(int samples, dvec2 fitted, MeanSquare meanSquare) {
  PowerLaw law{.name = "structure_function", .xName = "lag", .yName = "RMS difference", .fitted = fitted};
  for (int lag = 1; lag <= samples / 2; lag *= 2) law.points.emplace_back(lag, std::sqrt(meanSquare(lag)));
  if (fit(law)) law.estimate = law.slope;
  return law;
}

Measurement measureKind(const Curve& curve) {
  const int count = static_cast<int>(curve.offsets.size());
  // The line between the ends is left out. The finest lags lack the variance of the levels that were never drawn.
  const dvec2 fitted(count > 128 ? (count > 4096 ? 16 : 2) : 1, max(count / 16, 2));
  const PowerLaw law = structureFunction(count, fitted, [&](int lag) {
    double sum = 0;
    for (int i = lag; i < count; ++i) {
      const double difference = static_cast<double>(curve.offsets[i] - curve.offsets[i - lag]) * curve.unit;
      sum += difference * difference;
    }
    return sum / (count - lag);
  });
  return {.quantity = "hurst", .laws = {law}, .histogram = histogramOf(count, [&](std::size_t i) {
                                                return curve.point(i).y;
                                              })};
}

Measurement measureKind(const HeightField& field) {
  const ivec2 size = field.layout.size;
  const int rowStep =
      static_cast<int>(field.samples.rect().area() >> 22) | 1;  // large maps are sampled; odd, to meet every level
  const PowerLaw law = structureFunction(max(size.x, size.y), {2, 32}, [&](int lag) {
    double sum = 0;
    double pairs = 0;
    for (const ivec2 offset : {ivec2(lag, 0), ivec2(0, lag)}) {
      for (int y = 0; y < size.y - offset.y; y += rowStep) {
        for (int x = 0; x < size.x - offset.x; ++x, ++pairs) {
          const double difference = double{field.samples[ivec2(x, y) + offset]} - field.samples[{x, y}];
          sum += difference * difference;
        }
      }
    }
    return sum / pairs * field.layout.scale * field.layout.scale;
  });
  const auto samples = field.samples.all();
  return {.quantity = "hurst", .laws = {law}, .histogram = histogramOf(samples.size(), [&](std::size_t i) {
                                                return samples[i] * field.layout.scale;
                                              })};
}

/// Points in cubes that start 1 wide.
struct Boxes {
  /// `weights` may be empty. The first cube starts `shift` before the lowest point.
  Boxes(const std::vector<vec3>& points, const std::vector<uint>& weights, vec3 shift = vec3(0)) {
    vec3 low = points[0];
    for (const vec3 p : points) low = glm::min(low, p);
    contents.reserve(points.size());
    for (const vec3 p : points) {
      const glm::vec<3, std::uint64_t> box(p - low + shift);
      contents.emplace_back(box.x | box.y << 21 | box.z << 42, weights.empty() ? 0 : weights[contents.size()]);
      extent = std::max({extent, p.x - low.x + 1, p.y - low.y + 1, p.z - low.z + 1});
    }
  }
  /// Leaves one entry for each box.
  void merge() {
    std::ranges::sort(contents, {}, &Entry::first);
    std::size_t kept = 0;
    for (const Entry& entry : std::span(contents).subspan(1)) {
      if (entry.first == contents[kept].first) {
        contents[kept].second += entry.second;
      } else {
        contents[++kept] = entry;
      }
    }
    contents.resize(kept + 1);
  }
  void widen() {
    constexpr std::uint64_t kLowestBits = 1 | 1 << 21 | std::uint64_t{1} << 42;
    for (Entry& entry : contents) entry.first = (entry.first & ~kLowestBits) >> 1;
  }

  using Entry = std::pair<std::uint64_t, uint>;  ///< 21 bits an axis, and the weight
  std::vector<Entry> contents;
  float extent = 1;
};

/// The law of mass against radius describes growth from one point only.
Measurement measureCluster(const std::vector<vec3>& points, bool oneSeed) {
  Measurement measurement{.quantity = "dimension", .laws = {massRadius(points), boxCounting(points)}};
  if (!oneSeed) {
    measurement.laws[0].estimate.reset();
    std::swap(measurement.laws[0], measurement.laws[1]);
  }
  return measurement;
}

Measurement measureKind(const Lattice& lattice) {
  std::vector<vec3> points;
  forEach(lattice.cells.rect(), [&](ivec2 p) {
    if (lattice.cells[p] > 0) points.emplace_back(p, 0);
  });
  std::ranges::stable_sort(points, {}, [&](vec3 p) { return lattice.cells[ivec2(p)]; });
  return measureCluster(points, std::ranges::count(lattice.cells.all(), 1) == 1);
}

Measurement measureKind(const ParticleSet& set) {
  std::vector<vec3> points(set.particles.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = set.position(i);
  Measurement measurement = measureCluster(points, points.size() < 2 || set.parent(1) >= 0);
  if (!set.hits.empty()) measurement.information = informationLaw(points, set.hits);
  return measurement;
}

}  // namespace

PowerLaw massRadius(const std::vector<vec3>& points) {
  const auto total = static_cast<double>(points.size());
  PowerLaw law{.name = "mass_radius",
               .xName = "particles",
               .yName = "radius of gyration",
               .fitted = {std::max(total / 100, 8.0), total}};
  std::vector<double> counts;
  for (int step = 0; total * std::exp2(-step / 2.0) >= 4; ++step)
    counts.push_back(std::floor(total * std::exp2(-step / 2.0)));
  dvec3 sum(0);
  double squares = 0;
  double count = 0;
  for (const dvec3 p : points) {
    sum += p;
    squares += glm::dot(p, p);
    if (counts.empty() || ++count < counts.back()) continue;
    law.points.emplace_back(count, std::sqrt(std::max(squares / count - glm::dot(sum, sum) / (count * count), 0.0)));
    counts.pop_back();
  }
  if (fit(law) && law.slope > 0) law.estimate = 1 / law.slope;
  return law;
}

PowerLaw boxCounting(const std::vector<vec3>& points) {
  PowerLaw law{.name = "box_counting", .xName = "box side", .yName = "occupied boxes"};
  if (points.empty()) return law;
  Boxes boxes(points, {});
  for (int side = 1; law.points.empty() || boxes.contents.size() > 1; side *= 2, boxes.widen()) {
    boxes.merge();
    law.points.emplace_back(side, boxes.contents.size());
  }
  law.fitted = {boxes.extent >= 64 ? 4 : 1, std::max(boxes.extent / 8, 2.0F)};
  if (fit(law)) law.estimate = -law.slope;
  return law;
}

PowerLaw informationLaw(const std::vector<vec3>& points, const std::vector<uint>& hits) {
  constexpr int kGrids = 16;  // one alone would make the estimate depend on where its lines cross the tips
  PowerLaw law{.name = "information", .xName = "box side", .yName = "exp(entropy of the hits)"};
  std::vector<vec3> places;
  std::vector<uint> weights;
  for (std::size_t i = 0; i < hits.size(); ++i) {
    if (hits[i] == 0) continue;
    places.push_back(points[i]);
    weights.push_back(hits[i]);
  }
  if (places.empty()) return law;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  const float extent = Boxes(places, weights).extent;
  for (int side = 1; static_cast<float>(side) < extent; side *= 2) law.points.emplace_back(side, 1);
  for (uint grid = 0; grid < kGrids; ++grid) {
    const auto shift = [&](uint axis) { return draw(uvec2(grid), axis) % (1U << 16); };
    Boxes boxes(places, weights, vec3(shift(0), shift(1), shift(2)));
    for (dvec2& point : law.points) {
      boxes.merge();
      // A sample's entropy is too low by this much (Miller, 1955).
      double entropy = static_cast<double>(boxes.contents.size() - 1) / (2 * total);
      for (const auto& box : boxes.contents) entropy -= box.second / total * std::log(box.second / total);
      point.y *= std::exp(entropy / kGrids);
      boxes.widen();
    }
  }
  // A walker is as wide as a particle, and smooths the measure over several. So small boxes come in only where they
  // must.
  law.fitted = {std::clamp(extent / 32, 1.0F, 16.0F), std::max(extent / 4, 2.0F)};
  if (fit(law)) law.estimate = -law.slope;
  return law;
}

Measurement measure(const Result& result) {
  return std::visit([](const auto& kind) { return measureKind(kind); }, result);
}

Average averageOf(std::span<const double> values) {
  const auto count = static_cast<double>(values.size());
  Average average{std::accumulate(values.begin(), values.end(), 0.0) / count};
  double squares = 0;
  for (const double value : values) squares += (value - average.mean) * (value - average.mean);
  if (count > 1) average.standardError = std::sqrt(squares / (count - 1) / count);
  return average;
}

}  // namespace brownian

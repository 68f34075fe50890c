#include "analysis/measure.hpp"

#include <numeric>

#include "analysis/figure_dimension.hpp"
#include "analysis/hurst.hpp"
#include "analysis/spread.hpp"

namespace brownian {
namespace {

/// The relative standard error of a root mean square, from the sum of squares and the count in each part of the data.
double errorOfRoot(std::span<const dvec2> parts) {
  std::vector<double> means;
  for (const dvec2 part : parts) {
    if (part.y > 0) means.push_back(part.x / part.y);
  }
  const Average average = averageOf(means);
  return average.mean > 0 ? average.standardError.value_or(0) / average.mean / 2 : 0;
}

Measurement measureKind(const Curve& curve) {
  Measurement measurement = measureSeries(curve);
  measurement.histogram = histogramOf("height", curve.offsets.size(), [&](std::size_t i) { return curve.point(i).y; });
  return measurement;
}

Measurement measureKind(const Walkers& walkers) { return measureWalkers(walkers); }

/// The error of each point comes from the scatter between bands of rows.
Measurement measureKind(const HeightField& field) {
  constexpr int kBands = 8;
  const ivec2 size = field.layout.size;
  // Large maps are sampled, by an odd step that meets every level.
  const int rowStep = static_cast<int>(field.samples.rect().area() >> 22) | 1;
  PowerLaw law{.name = "structure_function", .xName = "lag", .yName = "RMS difference", .fitted = {2, 32}};
  for (int lag = 1; lag <= max(size.x, size.y) / 2; lag *= 2) {
    std::array<dvec2, kBands> bands{};  // the sum of squares, and the pairs
    dvec2 all(0);
    for (const ivec2 offset : {ivec2(lag, 0), ivec2(0, lag)}) {
      for (int y = 0; y < size.y - offset.y; y += rowStep) {
        const dvec2 before = all;
        for (int x = 0; x < size.x - offset.x; ++x) {
          const double difference = double{field.samples[ivec2(x, y) + offset]} - field.samples[{x, y}];
          all += dvec2(difference * difference, 1);
        }
        bands[y * kBands / (size.y - offset.y)] += all - before;
      }
    }
    law.points.emplace_back(lag, std::sqrt(all.x / all.y * field.layout.scale * field.layout.scale));
    law.errors.push_back(errorOfRoot(bands));
  }
  if (law.fit()) law.estimate = law.slope;
  const auto samples = field.samples.all();
  return {.quantity = "hurst", .laws = {law}, .histogram = histogramOf("height", samples.size(), [&](std::size_t i) {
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
  if (points.size() > 1 && lattice.isPicture) return measureFigure(points, {.inPixels = true});
  std::ranges::stable_sort(points, {}, [&](vec3 p) { return lattice.cells[ivec2(p)]; });
  return measureCluster(points, std::ranges::count(lattice.cells.all(), 1) == 1);
}

Measurement measureKind(const SnowCrystal& crystal) {
  std::vector<ivec2> cells = crystal.attachedCells();
  std::ranges::stable_sort(cells, {}, [&](ivec2 cell) { return crystal.at(cell).w; });
  std::vector<vec3> points(cells.size());
  std::ranges::transform(cells, points.begin(), [](ivec2 cell) { return vec3(SnowCrystal::placeOf(cell), 0); });
  return measureCluster(points, true);
}

Measurement measureKind(const ParticleSet& set) {
  std::vector<vec3> points(set.particles.size());
  for (std::size_t i = 0; i < points.size(); ++i) points[i] = set.position(i);
  if (set.unordered) return measureFigure(points, {.dimensions = set.dimensions, .unit = set.unit});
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
  std::array<dvec2, 8> sectors{};  // around the seed; their scatter gives the errors
  for (const dvec3 p : points) {
    const dvec3 out = p - dvec3(points[0]);
    sectors[(out.x > 0 ? 4 : 0) + (out.y > 0 ? 2 : 0) + (std::abs(out.x) > std::abs(out.y) ? 1 : 0)] +=
        dvec2(glm::dot(out, out), 1);
    sum += p;
    squares += glm::dot(p, p);
    if (counts.empty() || ++count < counts.back()) continue;
    law.points.emplace_back(count, std::sqrt(std::max(squares / count - glm::dot(sum, sum) / (count * count), 0.0)));
    law.errors.push_back(errorOfRoot(sectors));
    counts.pop_back();
  }
  if (law.fit() && law.slope > 0) law.estimate = 1 / law.slope;
  return law;
}

PowerLaw boxCounting(const std::vector<vec3>& points) {
  PowerLaw law{.name = "box_counting", .xName = "box side", .yName = "occupied boxes"};
  if (points.empty()) return law;
  Boxes boxes(points, {});
  for (int side = 1; law.points.empty() || boxes.contents.size() > 1; side *= 2, boxes.widen()) {
    boxes.merge();
    law.points.emplace_back(side, boxes.contents.size());
    law.errors.push_back(1 / std::sqrt(law.points.back().y));
  }
  law.fitted = {boxes.extent >= 64 ? 4 : 1, std::max(boxes.extent / 8, 2.0F)};
  if (law.fit()) law.estimate = -law.slope;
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
  if (law.fit()) law.estimate = -law.slope;
  return law;
}

Measurement measure(const Result& result) {
  return std::visit([](const auto& kind) { return measureKind(kind); }, result);
}

}  // namespace brownian

#include "analysis/compare.hpp"

#include <fmt/format.h>

namespace brownian {
namespace {

struct Tally {
  Comparison found;
  std::string_view backend;
};

/// `locate` gives an item's place, and `describe` the words for its mismatch.
template <class Items, class Locate, class Describe>
void compareItems(Tally& tally, std::string_view name, const Items& a, const Items& b, Locate locate,
                  Describe describe) {
  constexpr std::size_t kMostPlaces = 20000;
  const std::size_t shared = std::min(a.size(), b.size());
  for (std::size_t i = 0; i < shared; ++i) {
    if (a[i] == b[i]) continue;
    if (tally.found.mismatches++ == 0) tally.found.first = describe(i);
    if (tally.found.places.size() < kMostPlaces) tally.found.places.push_back(locate(i));
  }
  const auto longer = static_cast<std::int64_t>(std::max(a.size(), b.size()));
  if (tally.found.mismatches == 0 && a.size() != b.size())
    tally.found.first = fmt::format("the count of {}: reference {}, {} {}", name, a.size(), tally.backend, b.size());
  tally.found.mismatches += longer - static_cast<std::int64_t>(shared);
  tally.found.compared += longer;
}

template <class T>
void compareGrids(Tally& tally, std::string_view name, const Grid<T>& a, const Grid<T>& b, double scale) {
  const auto cell = [&](std::size_t i) { return ivec2(i % a.size().x, i / a.size().x); };
  compareItems(
      tally, "samples", a.all(), b.all(), [&](std::size_t i) { return dvec3(cell(i), 0); },
      [&](std::size_t i) {
        return fmt::format("{} at column {}, row {}: reference {:.9g}, {} {:.9g}", name, cell(i).x, cell(i).y,
                           a.all()[i] * scale, tally.backend, b.all()[i] * scale);
      });
}

void compareKind(Tally& tally, const Curve& a, const Curve& b) {
  compareItems(
      tally, "points", a.offsets, b.offsets, [&](std::size_t i) { return dvec3(b.point(i), 0); },
      [&](std::size_t i) {
        return fmt::format("point {}: reference {}, {} {}", i, a.point(i).y, tally.backend, b.point(i).y);
      });
}

void compareKind(Tally& tally, const HeightField& a, const HeightField& b) {
  compareGrids(tally, "height", a.samples, b.samples, a.layout.scale);
  forEachChannel(Overloaded{[&](const Channel& channel, const Grid<float>& ours, const Grid<float>& theirs) {
                              compareGrids(tally, channel.name, ours, theirs, channel.isDepth ? a.layout.scale : 1);
                            },
                            [&]<glm::length_t N>(const Channel& channel, const Grid<glm::vec<N, float>>& ours,
                                                 const Grid<glm::vec<N, float>>& theirs) {
                              for (int axis = 0; axis < N; ++axis) {
                                const auto part = [&](const auto& map) {
                                  return tabulate(map.size(), [&](ivec2 p) { return map[p][axis]; });
                                };
                                compareGrids(
                                    tally,
                                    N == 2 ? fmt::format("{} {}", axis == 0 ? "eastward" : "southward", channel.name)
                                           : std::string(channel.name),
                                    part(ours), part(theirs), 1);
                              }
                            }},
                 a.channels, b.channels);
}

void compareKind(Tally& tally, const Lattice& a, const Lattice& b) {
  compareGrids(tally, "cell", a.cells, b.cells, 1);
  const auto cell = [](uint walker) { return ivec2(walker & 65535, walker >> 16); };
  const auto words = [&](uint walker) {
    return walker == Lattice::kStuck ? "stuck" : fmt::format("at ({}, {})", cell(walker).x, cell(walker).y);
  };
  compareItems(
      tally, "walkers", a.walkers, b.walkers,
      [&](std::size_t i) { return dvec3(cell(std::min(a.walkers[i], b.walkers[i])), 0); },
      [&](std::size_t i) {
        return fmt::format("walker {}: reference {}, {} {}", i, words(a.walkers[i]), tally.backend,
                           words(b.walkers[i]));
      });
}

void compareKind(Tally& tally, const ParticleSet& a, const ParticleSet& b) {
  const auto words = [](const ParticleSet& set, std::size_t i) {
    const dvec3 p = set.position(i);
    return fmt::format("({:.4f}, {:.4f}{}) on {}", p.x, p.y, set.dimensions == 3 ? fmt::format(", {:.4f}", p.z) : "",
                       set.parent(i));
  };
  compareItems(
      tally, "particles", a.particles, b.particles, [&](std::size_t i) { return b.position(i); },
      [&](std::size_t i) {
        return fmt::format("particle {}: reference {}, {} {}", i, words(a, i), tally.backend, words(b, i));
      });
  // In the window one side may have finished probing before the other.
  if (a.hits.empty() || b.hits.empty()) return;
  compareItems(
      tally, "hits", a.hits, b.hits, [&](std::size_t i) { return b.position(i); },
      [&](std::size_t i) {
        return fmt::format("hits on particle {}: reference {}, {} {}", i, a.hits[i], tally.backend, b.hits[i]);
      });
}

void compareKind(Tally& tally, const Walkers& a, const Walkers& b) {
  const auto walkerOf = [&](std::size_t coordinate) { return static_cast<int>(coordinate) / a.dimensions; };
  // In one dimension a view has the step along x.
  const auto placeOf = [&](dvec3 point, int step) { return a.dimensions == 1 ? dvec3(step, point.x, 0) : point; };
  compareItems(
      tally, "coordinates", a.positions, b.positions,
      [&](std::size_t i) { return placeOf(b.position(walkerOf(i)), b.step()); },
      [&](std::size_t i) {
        return fmt::format("{} of walker {}: reference {}, {} {}", "xyz"[i % a.dimensions], walkerOf(i),
                           a.positions[i] * a.unit, tally.backend, b.positions[i] * b.unit);
      });
  const auto stepOf = [&](std::size_t i) { return static_cast<int>(i % (a.steps + 1)); };
  const auto pathOf = [&](std::size_t i) { return walkerOf(i / (a.steps + 1)); };
  compareItems(
      tally, "points of paths", a.paths.all(), b.paths.all(),
      [&](std::size_t i) { return placeOf(b.pathPoint(pathOf(i), stepOf(i)), stepOf(i)); },
      [&](std::size_t i) {
        return fmt::format("step {} of walker {}: reference {}, {} {}", stepOf(i), pathOf(i), a.paths.all()[i] * a.unit,
                           tally.backend, b.paths.all()[i] * b.unit);
      });
  compareItems(
      tally, "steps", a.meanSquares, b.meanSquares, [](std::size_t) { return dvec3(0); },
      [&](std::size_t i) {
        return fmt::format("the mean square after step {}: reference {}, {} {}", i, a.meanSquares[i], tally.backend,
                           b.meanSquares[i]);
      });
}

void compareKind(Tally& tally, const SnowCrystal& a, const SnowCrystal& b) {
  const auto cellOf = [&](std::size_t i) { return ivec2(i % a.cells.size().x, i / a.cells.size().x) - a.centre(); };
  const auto words = [](ivec4 cell) {
    const dvec3 mass = dvec3(cell) / double{SnowCrystal::kUnitMass};
    return fmt::format("vapour {:.8f}, quasi-liquid {:.8f}, ice {:.8f}{}", mass.x, mass.y, mass.z,
                       cell.w > 0 ? fmt::format(" since tick {}", cell.w - 1) : "");
  };
  compareItems(
      tally, "cells", a.cells.all(), b.cells.all(),
      [&](std::size_t i) { return dvec3(SnowCrystal::placeOf(cellOf(i)), 0); },
      [&](std::size_t i) {
        return fmt::format("cell ({}, {}): reference {}; {} {}", cellOf(i).x, cellOf(i).y, words(a.cells.all()[i]),
                           tally.backend, words(b.cells.all()[i]));
      });
}

}  // namespace

Comparison compare(const Result& reference, const Result& other, std::string_view backend) {
  Tally tally{{}, backend};
  std::visit([&]<class Kind>(const Kind& a) { compareKind(tally, a, std::get<Kind>(other)); }, reference);
  return std::move(tally.found);
}

}  // namespace brownian

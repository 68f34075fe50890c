// Diffusion-limited aggregation (Witten and Sander, 1981). One walker at a time comes from far away, wanders, and
// rests where it first touches the cluster.
#include <unordered_map>

#include "models/dla/growth.hpp"

namespace brownian::dla {
namespace {

template <int DIM>
class Reference final : public HostGrowth, Kernels<DIM> {
  using K = Kernels<DIM>;
  using Point = typename K::Point;
  using Sighting = typename K::Sighting;

 public:
  explicit Reference(const Plan& plan) : HostGrowth(plan), K(plan) {
    for (const ivec4& seed : plan.seeds.particles) add(seed);
  }

  void advance(int limit) override {
    const Stopwatch clock;
    while (done() < limit && !finished() && clock.seconds() < 0.005) {
      if (const std::optional<ivec4> particle = walk(done(), nullptr)) {
        add(K::rested(*particle, particles()));
      } else {
        stop = STOP_LOST;
      }
    }
  }

  std::vector<Trail> trails() override {
    std::vector<Trail> all(TRAILS);
    for (int i = 0; i < TRAILS; ++i) walk(done() + i, &all[i]);
    return all;
  }

  bool probe(int first, std::span<int> landings, bool /*wait*/) override {
    std::swap(K::rules, probeRules);
    for (int& landing : landings) landing = walk(first++, nullptr).value_or(ivec4(PROBE_LOST)).w;
    std::swap(K::rules, probeRules);
    return true;
  }

 private:
  /// Gives where it touched, and what.
  std::optional<ivec4> walk(int index, Trail* trail) {
    for (auto walker = K::launch(index, front); walker.moves < K::rules.patience;) {
      if (trail != nullptr) trail->push_back(K::inDiameters(walker.position));
      const Sighting seen = look(walker);
      if (K::move(walker, seen)) return K::particleAt(walker.position, seen.touched);
    }
    return std::nullopt;
  }

  Sighting look(const typename K::Walker& walker) {
    const Point p = walker.position;
    Sighting seen{0, K::NO_CONTACT, 0};
    if (walker.level > 0) {
      const auto cell = closeness_.find(keyOf(walker.level, K::cellAt(walker.level, p)));
      if (cell != closeness_.end()) seen.value = cell->second;
      return seen;
    }
    int nearestSquared = K::NO_NEIGHBOUR;
    forEachNeighbour(p, [&](int, Point offset) { nearestSquared = min(nearestSquared, K::inner(offset, offset)); });
    seen.value = K::clearanceOf(p, nearestSquared);
    if (K::mustStep(0, seen.value, walker.stride)) {
      const Point unit = K::heading(walker);
      forEachNeighbour(p, [&](int particle, Point offset) { K::meet(seen, unit, walker.stride, offset, particle); });
    }
    return seen;
  }

  template <class Visit>
  void forEachNeighbour(Point p, Visit visit) {
    for (int corner = 0; corner < K::CORNERS; ++corner) {
      const auto list = lists_.find(keyOf(0, K::blockAt(p) + K::cubePoint(corner, 2)));
      if (list == lists_.end()) continue;
      for (const int particle : list->second) visit(particle, Point(particles()[particle]) - p);
    }
  }

  void add(ivec4 particle) {
    const Point p(particle);
    lists_[keyOf(0, K::cellAt(0, p))].push_back(done());
    for (int level = 1; level <= K::TOP_LEVEL && closeness_[keyOf(level, K::cellAt(level, p))] != K::OCCUPIED;
         ++level) {
      for (int i = 0; i < K::STAMP_CELLS; ++i) {
        const Point offset = K::cubePoint(i, K::STAMP_SIDE) - K::REACH;
        int& closeness = closeness_[keyOf(level, K::cellAt(level, p) + offset)];
        closeness = max(closeness, K::closenessAt(offset));
      }
    }
    particles().push_back(particle);
    front = max(front, K::frontOf(p));
    stop = K::stopAt(front);
  }

  static std::uint64_t keyOf(int level, Point cell) {
    std::uint64_t key = level;
    for (int axis = 0; axis < DIM; ++axis) key = key << 20 | (cell[axis] & 0xfffff);
    return key;
  }

  std::unordered_map<std::uint64_t, int> closeness_;
  std::unordered_map<std::uint64_t, std::vector<int>> lists_;
};

}  // namespace

std::unique_ptr<Grower> startReference(const Plan& plan) {
  if (plan.seeds.dimensions == 2) return std::make_unique<Reference<2>>(plan);
  return std::make_unique<Reference<3>>(plan);
}

}  // namespace brownian::dla

// What the DLA backends have in common, and the shared kernels as C++.
#pragma once

#include <array>

#include "core/system/platform.hpp"
#include "models/dla/plan.hpp"

namespace brownian::dla {

using glm::abs, glm::max, glm::min, brownian::abs, brownian::max, brownian::min;

template <int DIM>
struct Kernels {
  using Point = glm::vec<DIM, int>;

  explicit Kernels(const Plan& plan) : rules(plan.rules), containerWords(plan.containerWords) {
    std::ranges::transform(plan.directions, directions.begin(), [](ivec4 unit) { return Point(unit); });
  }
  KERNEL Point direction(int index) const { return directions[index]; }
  KERNEL int containerWord(int index) const { return containerWords[index]; }

#define CONSTANT static constexpr
#define PURE const
#define STATELESS KERNEL static
  CONSTANT bool MAY_BE_SHAPED = true;
#include "kernels/points.glsl"
  // The order matters.
#include "kernels/dla_index.glsl"
#include "kernels/dla_shaping.glsl"
#include "kernels/dla_walk.glsl"
#undef CONSTANT
#undef PURE
#undef STATELESS

  /// Whether these rules need what MAY_BE_SHAPED guards.
  bool isShaped() const { return rules.mirror != 0 || hasContainer() || !restsWhereItTouches(); }
  static ivec4 particleAt(Point p, int parent) { return {p.x, p.y, DIM == 3 ? p[DIM - 1] : 0, parent}; }
  static vec3 inDiameters(Point p) { return vec3(particleAt(p, 0)) / float{DIAMETER}; }

  /// Where a walker comes to rest, given the place where it touched and the particle that it touched.
  KERNEL ivec4 rested(ivec4 contact, const std::vector<ivec4>& cluster) const {
    if (restsWhereItTouches()) return contact;
    ivec4 ancestor = cluster[contact.w];
    for (int i = 0; i < COURSE_GENERATIONS && ancestor.w >= 0; ++i) ancestor = cluster[ancestor.w];
    return particleAt(restingPlace(Point(contact), Point(cluster[contact.w]), Point(ancestor)), contact.w);
  }
  /// Where a walker is, and how far it is about to jump.
  Hop hopOf(const Walker& walker, int value) const {
    const bool jumps = !mustStep(walker.level, value, walker.stride);
    return {inDiameters(walker.position), jumps ? static_cast<float>(reachOf(walker, value)) / DIAMETER : 0};
  }

  DlaRules rules;
  std::vector<int> containerWords;
  std::array<Point, DIRECTIONS> directions;
};

/// The growth of a cluster on one backend.
class Grower : public Run {
 public:
  /// Sends the probes from number `first` on at the cluster as it stands, and gives the particle that each lands on, or
  /// PROBE_LOST. False while they are in flight: it must then be called again with the same `first` and count, or
  /// they are dropped. With `wait`, each call waits for its slice of work.
  virtual bool probe(int first, std::span<int> landings, bool wait) = 0;
  /// The path of the walker that comes next. Only `cpu` gives it.
  virtual std::vector<Hop> nextWalk() { return {}; }
};

/// The bookkeeping that `reference` and `cpu` share.
class HostGrowth : public Grower {
 public:
  explicit HostGrowth(const Plan& plan)
      : probeRules(plan.probeRules()), total_(plan.particles), result_(ParticleSet{plan.seeds.dimensions, {}}) {
    particles().reserve(total_);
    platform::preferLargePages(particles().data(), total_ * sizeof(ivec4));
  }
  int done() const final { return static_cast<int>(std::get<ParticleSet>(result_).particles.size()); }
  int total() const final { return total_; }
  std::string stopReason() const final { return done() < total_ ? stopMessage(probeRules, stop, done()) : ""; }
  const Result& result() final { return result_; }

 protected:
  std::vector<ivec4>& particles() { return std::get<ParticleSet>(result_).particles; }
  DlaRules probeRules;
  int front = 0;  ///< how far the cluster reaches towards the walkers' source
  int stop = STOP_NONE;

 private:
  int total_;
  Result result_;
};

std::unique_ptr<Grower> startReference(const Plan& plan);
std::unique_ptr<Grower> startCpu(const Plan& plan, const Tuning& tuning);

using StartGrower = std::function<std::unique_ptr<Grower>(const Plan&)>;
/// A whole run: the growth that `start` gives, unfolded from its mirrors and then probed. Without `wait`, it never
/// waits for the GPU.
std::unique_ptr<Run> startCluster(Plan plan, const StartGrower& start, bool wait);

}  // namespace brownian::dla

// Exact DLA in vector lanes and threads. A window of walkers runs ahead against the cluster as it stands, each
// logging what it reads of the index. They are committed in order, and one whose log no longer holds walks again
// from its last good checkpoint.
#include "core/parallel.hpp"
#include "models/dla/cpu_index.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/dla/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "models/dla/cpu_lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace brownian::dla::HWY_NAMESPACE {
namespace {

template <int DIM>
class CpuGrowth final : public HostGrowth {
  using Index = CpuIndex<DIM>;

 public:
  CpuGrowth(const Plan& plan, const Tuning& tuning)
      : HostGrowth(plan), index_(plan), tuning_(tuning), attempts_(kLargestWindow), teams_(threadCount()) {
    for (const ivec4& seed : plan.seeds.particles) add(seed);
    launched_ = done();
  }

  void advance(int limit) override {
    const Stopwatch clock;
    limit = min(limit, total());
    for (int round = 1; done() < limit && stop == STOP_NONE; ++round) {
      const int teams = teamCount();
      for (const int end = min(done() + windowSize(teams), limit); launched_ < end; ++launched_) {
        launch(launched_);
        teams_[launched_ % teams].queue.push_back(&attemptOf(launched_));
      }
      const int moves = tuning_.budget > 0 ? tuning_.budget : (teams == 1 ? 4 : 384);
      if (teams == 1) {
        teams_[0].run(index_, moves);
      } else {
        parallelFor(teams, [&](int team) { teams_[team].run(index_, moves); });
      }
      while (done() < min(launched_, limit) && stop == STOP_NONE && attemptOf(done()).ended) commit(attemptOf(done()));
      if (round % 16 == 0 && clock.seconds() > 0.005) break;
    }
  }

  std::vector<Trail> trails() override {
    std::vector<Trail> all(TRAILS);
    for (int i = 0; i < TRAILS; ++i) {
      walkAlone(index_, index_.launch(done() + i, front),
                [&](const auto& walker, int) { all[i].push_back(Index::inDiameters(walker.position)); });
    }
    return all;
  }

  std::vector<Hop> nextWalk() override {
    std::vector<Hop> hops;
    const auto contact = walkAlone(index_, index_.launch(done(), front), [&](const auto& walker, int value) {
      if (walker.stride == Index::UNBORN) hops.clear();
      hops.push_back(index_.hopOf(walker, value));
    });
    if (contact) hops.push_back({vec3(index_.rested(*contact, particles())) / float{DIAMETER}, 0});
    return hops;
  }

  bool probe(int first, std::span<int> landings, bool /*wait*/) override {
    constexpr int kAtOnce = 128;
    const int count = static_cast<int>(landings.size());
    std::swap(index_.rules, probeRules);
    parallelFor((count + kAtOnce - 1) / kAtOnce, [&](int part) {
      for (int i = part * kAtOnce; i < min((part + 1) * kAtOnce, count); ++i)
        landings[i] = walkAlone(index_, index_.launch(first + i, front)).value_or(ivec4(PROBE_LOST)).w;
    });
    std::swap(index_.rules, probeRules);
    return true;
  }

  std::map<std::string, std::int64_t> counters() override { return {{"walks", walks_}}; }

 private:
  static constexpr int kLargestWindow = 1024;

  /// Threads pay only once the cluster's rim is so long that their many walkers seldom conflict. The count
  /// never falls, which would strand the walkers that wait in a team's queue.
  int teamCount() const {
    const int available = static_cast<int>(teams_.size());
    return tuning_.window > 0 ? available : clamp(squareRoot(done()) / (DIM == 2 ? 2000 : 400), 1, available);
  }
  int windowSize(int teams) const {
    // Overlapping particles can fill a cell until its count comes round, which must not happen during one walk.
    return min(tuning_.window > 0 ? tuning_.window : min(squareRoot(done()) / 2 + 1, teams == 1 ? 64 : 128 * teams),
               index_.restsWhereItTouches() ? kLargestWindow : Index::kCountPeriod - 1);
  }

  Attempt<DIM>& attemptOf(int walker) { return attempts_[walker % kLargestWindow]; }

  void launch(int walker) {
    Attempt<DIM>& attempt = attemptOf(walker);
    attempt.checkpoints.clear();
    attempt.checkpoints.push_back({index_.launch(walker, front), 0});
    attempt.ended = false;
    if (!spareLogs_.empty() && attempt.log.empty()) {
      attempt.log = std::move(spareLogs_.back());
      spareLogs_.pop_back();
    }
    ++walks_;
  }

  void commit(Attempt<DIM>& attempt) {
    INVARIANT(attempt.ended);
    int held = 0;
    while (held < attempt.readings && index_.stillHolds(attempt.log[held])) ++held;
    const bool sameLaunch = attempt.checkpoints.front().walker.front == front;
    if (!sameLaunch || held < attempt.readings) {
      while (attempt.checkpoints.back().readings > held) attempt.checkpoints.pop_back();
      attempt.particle =
          walkAlone(index_, sameLaunch ? attempt.checkpoints.back().walker : index_.launch(done(), front));
      ++walks_;
    }
    spareLogs_.push_back(std::move(attempt.log));
    if (attempt.particle) {
      add(index_.rested(*attempt.particle, particles()));
    } else {
      stop = STOP_LOST;
    }
  }

  void add(ivec4 particle) {
    const typename Index::Point p(particle);
    index_.insert(p, done());
    particles().push_back(particle);
    front = max(front, index_.frontOf(p));
    stop = index_.stopAt(front);
  }

  Index index_;
  Tuning tuning_;
  std::vector<Attempt<DIM>> attempts_;                           ///< a ring
  std::vector<Lanes<DIM>> teams_;                                ///< one per thread
  std::vector<std::vector<typename Index::Reading>> spareLogs_;  ///< reused at once, while they are in the cache
  int launched_ = 0;
  std::int64_t walks_ = 0;
};

}  // namespace

std::unique_ptr<Grower> startGrowth(const Plan& plan, const Tuning& tuning) {
  if (plan.seeds.dimensions == 2) return std::make_unique<CpuGrowth<2>>(plan, tuning);
  return std::make_unique<CpuGrowth<3>>(plan, tuning);
}

}  // namespace brownian::dla::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::dla {

HWY_EXPORT(startGrowth);

std::unique_ptr<Grower> startCpu(const Plan& plan, const Tuning& tuning) {
  return HWY_DYNAMIC_DISPATCH(startGrowth)(plan, tuning);
}

}  // namespace brownian::dla
#endif

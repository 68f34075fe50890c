// Exact DLA in vector lanes and threads. A window of walkers runs ahead against the cluster as it stands, each logging
// what it reads of the index. They are committed in order, each by the thread that walked it and while the others walk
// on. One whose log no longer holds walks again from there.
#include <mutex>
#include <thread>

#include "core/system/parallel.hpp"
#include "models/dla/conflicts.hpp"
#include "models/dla/cpu_index.hpp"
#include "models/dla/thread_trial.hpp"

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
  using Point = typename Index::Point;
  using Walker = typename Index::Walker;

 public:
  CpuGrowth(const Plan& plan, const Tuning& tuning)
      : HostGrowth(plan),
        index_(plan),
        tuning_(tuning),
        teams_(tuning.threads > 0 ? min(tuning.threads, threadCount()) : threadCount()) {
    for (const ivec4& seed : plan.seeds.particles) {
      if (!index_.hasRoomAround(Point(seed))) index_.makeRoomAround(Point(seed));
      add(seed);
    }
    recall();
  }

  void advance(int limit) override {
    const Stopwatch clock;
    limit_ = min(limit, total());
    while (done() < limit_ && stop == STOP_NONE && clock.seconds() < kSliceSeconds) {
      const int before = done();
      const double start = clock.seconds();
      prepare();
      parallelFor(teamCount_, [&](int team) { work(team, clock); });
      trial_.count(done() - before, clock.seconds() - start);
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
  static constexpr double kSliceSeconds = 0.005;
  static constexpr int kBlock = 8;  ///< walkers in a row that go to one team
  static constexpr int kTurnsInStep = 2;

  /// One thread's share of the walkers: every `teamCount_`th block of them.
  struct Team {
    Lanes<DIM> lanes;
    std::deque<std::unique_ptr<Attempt<DIM>>> attempts;  ///< those not yet committed, in order
    std::vector<std::unique_ptr<Attempt<DIM>>> spare;    ///< reused at once, while they are in the cache
    int next = 0;                                        ///< the walker to launch
    alignas(64) std::mutex busy;
  };

  /// Does what no thread may see half done.
  void prepare() {
    const int available = static_cast<int>(teams_.size());
    const int useful = trial_.usesThreads() ? conflicts_.usefulThreads() : 1;
    const int teams = tuning_.window > 0 ? available : min(useful, available);
    window_ = min(tuning_.window > 0 ? tuning_.window : conflicts_.bestWindow(teams), Index::kLongestRead);
    const bool roomy = index_.hasRoomAround(Point(particles().back()));
    if (!roomy) index_.makeRoomAround(Point(particles().back()));
    if (!roomy || front != launchFront_ || teams != teamCount_) {
      teamCount_ = teams;
      recall();
    }
    shared_.head = done();
    shared_.halted = false;
  }

  /// Drops all walkers, to be launched again.
  void recall() {
    launchFront_ = front;
    for (int i = 0; i < std::ssize(teams_); ++i) {
      Team& team = teams_[i];
      team.lanes.clear();
      std::ranges::move(team.attempts, std::back_inserter(team.spare));
      team.attempts.clear();
      team.next = done() + i * kBlock;
    }
    firstLaunched_ = done();
  }

  /// Threads need not all turn up, so one with nothing to do stands in for those that have not.
  void work(int own, const Stopwatch& clock) {
    std::unique_lock lock(teams_[own].busy, std::defer_lock);
    for (int round = 1; !shared_.halted.load(std::memory_order_relaxed); ++round) {
      if (round % 64 == 0 && clock.seconds() > kSliceSeconds) shared_.halted = true;
      if ((lock || lock.try_lock()) && step(teams_[own])) continue;
      bool helped = false;
      for (int i = 1; i < teamCount_; ++i) {
        Team& other = teams_[(own + i) % teamCount_];
        if (const std::unique_lock loan(other.busy, std::try_to_lock); loan) helped |= step(other);
      }
      if (!helped) std::this_thread::yield();
    }
  }

  /// False if the team can only wait for others.
  bool step(Team& team) {
    int head = shared_.head.load(std::memory_order_acquire);
    const int before = head;
    for (; !team.attempts.empty() && team.attempts.front()->walker == head && team.attempts.front()->ended; ++head) {
      team.spare.push_back(std::move(team.attempts.front()));
      team.attempts.pop_front();
      if (!commit(*team.spare.back())) return shared_.halted = true;
    }
    if (head != before) shared_.head.store(head, std::memory_order_release);
    while (team.next < min(head + window_, limit_)) launch(team);
    if (team.lanes.empty()) return head != before;
    team.lanes.run(index_, tuning_.budget > 0 ? tuning_.budget : kTurnsInStep);
    return true;
  }

  void launch(Team& team) {
    if (team.spare.empty()) team.spare.push_back(std::make_unique<Attempt<DIM>>());
    Attempt<DIM>& attempt = *team.attempts.emplace_back(std::move(team.spare.back()));
    team.spare.pop_back();
    attempt.begin(team.next, index_.launch(team.next, launchFront_));
    team.lanes.queue.push_back(&attempt);
    if ((++team.next - firstLaunched_) % kBlock == 0) team.next += (teamCount_ - 1) * kBlock;
  }

  /// False if the threads must stop.
  bool commit(const Attempt<DIM>& attempt) {
    const std::optional<Walker> parting = attempt.parting(index_);
    const std::optional<ivec4> contact = parting ? walkAlone(index_, *parting) : attempt.particle;
    walks_ += parting ? 2 : 1;
    conflicts_.count(window_, parting.has_value());
    if (!contact) {
      stop = STOP_LOST;
      return false;
    }
    add(index_.rested(*contact, particles()));
    return done() < limit_ && stop == STOP_NONE && front == launchFront_ &&
           index_.hasRoomAround(Point(particles().back()));
  }

  void add(ivec4 particle) {
    const Point p(particle);
    index_.insert(p, done());
    particles().push_back(particle);
    front = max(front, index_.frontOf(p));
    stop = index_.stopAt(front);
  }

  std::int64_t walks_ = 0;
  Conflicts conflicts_;
  alignas(64) Index index_;

  // These stand still while threads work.
  alignas(64) Tuning tuning_;
  ThreadTrial trial_;
  std::vector<Team> teams_;
  int teamCount_ = 1;
  int window_ = 1;  ///< how many walkers may be launched and not committed
  int firstLaunched_ = 0;
  int launchFront_ = 0;
  int limit_ = 0;

  struct alignas(64) {
    std::atomic<int> head{0};  ///< the walker to commit next; its team alone may touch the cluster
    std::atomic<bool> halted{false};
  } shared_;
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

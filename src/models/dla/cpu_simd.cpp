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
        workers_(tuning.threads > 0 ? min(tuning.threads, threadCount()) : threadCount()) {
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
      parallelFor(workerCount_, [&](int worker) { work(worker, clock); });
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
  static constexpr int kBlock = 8;  ///< walkers in a row that go to one worker
  static constexpr int kTurnsInStep = 2;

  /// One thread's walkers: every `workerCount_`th block of them.
  struct Worker {
    Lanes<DIM> lanes;
    std::deque<std::unique_ptr<SpeculativeWalk<DIM>>> walks;   ///< those not yet committed, in order
    std::vector<std::unique_ptr<SpeculativeWalk<DIM>>> spare;  ///< reused at once, while they are in the cache
    int next = 0;                                              ///< the walker to launch
    alignas(64) std::mutex busy;
  };

  /// Makes the changes that need all threads to be stopped.
  void prepare() {
    const int available = static_cast<int>(workers_.size());
    const int useful = trial_.usesThreads() ? conflicts_.usefulThreads() : 1;
    const int workers = tuning_.window > 0 ? available : min(useful, available);
    window_ = min(tuning_.window > 0 ? tuning_.window : conflicts_.bestWindow(workers), Index::kLongestRead);
    const bool roomy = index_.hasRoomAround(Point(particles().back()));
    if (!roomy) index_.makeRoomAround(Point(particles().back()));
    if (!roomy || front != launchFront_ || workers != workerCount_) {
      workerCount_ = workers;
      recall();
    }
    shared_.head = done();
    shared_.halted = false;
  }

  /// Drops all walkers, to be launched again.
  void recall() {
    launchFront_ = front;
    for (int i = 0; i < std::ssize(workers_); ++i) {
      Worker& worker = workers_[i];
      worker.lanes.clear();
      std::ranges::move(worker.walks, std::back_inserter(worker.spare));
      worker.walks.clear();
      worker.next = done() + i * kBlock;
    }
    firstLaunched_ = done();
  }

  /// TBB may run fewer threads than there are workers, so an idle thread also advances the workers that have none.
  void work(int own, const Stopwatch& clock) {
    std::unique_lock lock(workers_[own].busy, std::defer_lock);
    for (int round = 1; !shared_.halted.load(std::memory_order_relaxed); ++round) {
      if (round % 64 == 0 && clock.seconds() > kSliceSeconds) shared_.halted = true;
      if ((lock || lock.try_lock()) && step(workers_[own])) continue;
      bool helped = false;
      for (int i = 1; i < workerCount_; ++i) {
        Worker& other = workers_[(own + i) % workerCount_];
        if (const std::unique_lock loan(other.busy, std::try_to_lock); loan) helped |= step(other);
      }
      if (!helped) std::this_thread::yield();
    }
  }

  /// False if the worker can only wait for others.
  bool step(Worker& worker) {
    int head = shared_.head.load(std::memory_order_acquire);
    const int before = head;
    for (; !worker.walks.empty() && worker.walks.front()->walker == head && worker.walks.front()->ended; ++head) {
      worker.spare.push_back(std::move(worker.walks.front()));
      worker.walks.pop_front();
      if (!commit(*worker.spare.back())) return shared_.halted = true;
    }
    if (head != before) shared_.head.store(head, std::memory_order_release);
    while (worker.next < min(head + window_, limit_)) launch(worker);
    if (worker.lanes.empty()) return head != before;
    worker.lanes.run(index_, tuning_.budget > 0 ? tuning_.budget : kTurnsInStep);
    return true;
  }

  void launch(Worker& worker) {
    if (worker.spare.empty()) worker.spare.push_back(std::make_unique<SpeculativeWalk<DIM>>());
    SpeculativeWalk<DIM>& walk = *worker.walks.emplace_back(std::move(worker.spare.back()));
    worker.spare.pop_back();
    walk.begin(worker.next, index_.launch(worker.next, launchFront_));
    worker.lanes.queue.push_back(&walk);
    if ((++worker.next - firstLaunched_) % kBlock == 0) worker.next += (workerCount_ - 1) * kBlock;
  }

  /// False if the threads must stop.
  bool commit(const SpeculativeWalk<DIM>& walk) {
    const std::optional<Walker> firstDivergence = walk.firstDivergence(index_);
    const std::optional<ivec4> contact = firstDivergence ? walkAlone(index_, *firstDivergence) : walk.particle;
    walks_ += firstDivergence ? 2 : 1;
    conflicts_.count(window_, firstDivergence.has_value());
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

  // These do not change while threads work.
  alignas(64) Tuning tuning_;
  ThreadTrial trial_;
  std::vector<Worker> workers_;
  int workerCount_ = 1;
  int window_ = 1;  ///< how many walkers may be launched and not committed
  int firstLaunched_ = 0;
  int launchFront_ = 0;
  int limit_ = 0;

  struct alignas(64) {
    std::atomic<int> head{0};  ///< the walker to commit next; its worker alone may touch the cluster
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

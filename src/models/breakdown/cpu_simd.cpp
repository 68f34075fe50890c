// The walkers in vector lanes and threads. Each makes the same number of moves in a round, so no lane is ever idle.
#include "core/system/parallel.hpp"
#include "models/breakdown/distance_field.hpp"
#include "models/breakdown/host_discharge.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/breakdown/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::breakdown::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// A group of walkers, one in each lane.
template <int DIM>
class alignas(64) Lanes {
  using K = Kernels<DIM>;
  using Point = typename K::Point;
  using Walker = typename K::Walker;

 public:
  static constexpr int kCount = 32;

  struct World {
    const K& kernels;
    const DistanceField<DIM>& field;
    const ivec4* particles;
    const BreakdownState& state;
  };

  /// Of the last round: the offset from the particle, and its index.
  std::vector<ivec4> hits;

  /// `first` is the number of its first walker.
  FLATTENED void walk(const World& world, int first) {
    hits.clear();
    for (int lane = 0; lane < kCount; ++lane) {
      const uvec2 key = world.kernels.walkerKeyOf(world.state.rounds, first + lane);
      key_[0][lane] = key.x;
      key_[1][lane] = key.y;
    }
    for (int lane = 0; lane < kCount && first >= world.state.launched; ++lane)
      store(lane, world.kernels.launch(world.state.front, keyIn(lane)));
    for (int move = 0, moves = K::movesOf(world.state); move < moves; ++move) {
      look(world, move);
      world.kernels.hasWalls() ? jump<true>(world) : jump<false>(world);
      finishUnusual(world, move);
    }
  }

 private:
  using Column = std::array<int, kCount>;
  using Points = std::array<Column, DIM>;

  KERNEL static Point pointIn(const Points& columns, int lane) {
    return Point(ivec3(columns[0][lane], columns[1][lane], columns[DIM - 1][lane]));
  }
  KERNEL static void setPoint(Points& columns, int lane, Point p) {
    columns[0][lane] = p.x;
    columns[1][lane] = p.y;
    columns[DIM - 1][lane] = p[DIM - 1];
  }
  KERNEL uvec2 keyIn(int lane) const { return {key_[0][lane], key_[1][lane]}; }
  KERNEL void store(int lane, const Walker& walker) {
    setPoint(position_, lane, walker.position);
    level_[lane] = walker.level;
    electrode_[lane] = walker.electrode;
  }

  /// Calls `visit` with each lane where the column is not 0.
  template <class Visit>
  KERNEL static void forEachMarked(const Column& marks, Visit visit) {
    const hn::CappedTag<int, 8> vector;
    uint marked = 0;
    for (int lane = 0; lane < kCount; lane += static_cast<int>(hn::Lanes(vector))) {
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(vector, hn::Ne(hn::LoadU(vector, marks.data() + lane), hn::Zero(vector)), bits.data());
      marked |= uint{bits[0]} << lane;
    }
    for (; marked != 0; marked &= marked - 1) visit(std::countr_zero(marked));
  }

  /// The loads have loops of their own, which are short enough for the processor to overlap their cache misses.
  KERNEL void look(const World& world, int move) {
    const K& kernels = world.kernels;
    alignas(64) Column key, slot, inTile, named;
    const int slotBits = kernels.rules.slotBits;
    KEPT_A_LOOP
    for (int lane = 0; lane < kCount; ++lane) {
      const Point cell = pointIn(position_, lane) >> K::cellShift(level_[lane]);
      key[lane] = kernels.tileKey(electrode_[lane], level_[lane], cell);
      slot[lane] = K::firstSlot(key[lane], slotBits);
      inTile[lane] = K::offsetInTile(cell);
      bits_[lane] = draw(keyIn(lane), move);
    }
    const ivec2* slots = world.field.slots.data();
    const int* cells = world.field.cells.data();
    alignas(64) Column found, tile, collided;
    for (int lane = 0; lane < kCount; ++lane) {
      found[lane] = slots[slot[lane]].x;
      tile[lane] = slots[slot[lane]].y;
      setPoint(unit_, lane, kernels.directionOf(bits_[lane]));
    }
    for (int lane = 0; lane < kCount; ++lane) collided[lane] = found[lane] != key[lane] ? found[lane] : 0;
    forEachMarked(collided, [&](int lane) { tile[lane] = slots[world.field.slotOf(key[lane], slot[lane])].y; });
    for (int lane = 0; lane < kCount; ++lane) value_[lane] = cells[tile[lane] * K::TILE_CELLS + inTile[lane]];
    for (int lane = 0; lane < kCount; ++lane) named[lane] = level_[lane] == 0 ? value_[lane] : 0;
    forEachMarked(named,
                  [&](int lane) { setPoint(nearest_, lane, Point(world.particles[K::particleIn(named[lane])])); });
  }

  template <bool Walls>
  KERNEL void jump(const World& world) {
    const K& kernels = world.kernels;
    const int clusterLimit = kernels.strayLimit(CLUSTER, world.state.front);
    const int targetLimit = kernels.strayLimit(TARGET, world.state.front);
    INDEPENDENT_ITERATIONS KEPT_A_LOOP for (int lane = 0; lane < kCount; ++lane) {
      const Point p = pointIn(position_, lane);
      const int level = level_[lane], value = value_[lane];
      const int clearance = kernels.clearanceOf(value, p - pointIn(nearest_, lane));
      const int landed = -int{kernels.hasLanded(level, clearance)};
      Point next = p + kernels.along(pointIn(unit_, lane), kernels.jumpRadius(level, value, clearance) & ~landed);
      if constexpr (Walls) next = kernels.reflectedAtWalls(next);
      setPoint(position_, lane, next);
      level_[lane] = kernels.levelAfterJump(level, value);
      const int limit = electrode_[lane] == CLUSTER ? clusterLimit : targetLimit;
      unusual_[lane] = landed | int{kernels.largestMagnitude(next) > limit};
    }
  }

  /// Those that have landed or strayed.
  KERNEL void finishUnusual(const World& world, int move) {
    forEachMarked(unusual_, [&](int lane) {
      Walker walker{pointIn(position_, lane), level_[lane], electrode_[lane]};
      if (unusual_[lane] > 0) {
        world.kernels.bringBack(walker, world.state.front, keyIn(lane), move);
      } else {
        if (walker.electrode == CLUSTER && happens(bits_[lane], K::countedFraction(world.state)))
          hits.push_back(K::particleAt(walker.position - pointIn(nearest_, lane), K::particleIn(value_[lane])));
        world.kernels.leaveAfterLanding(walker, world.state.front, keyIn(lane), move);
      }
      store(lane, walker);
    });
  }

  alignas(64) Points position_{};
  Points unit_{};
  Points nearest_{};  ///< the particle that its cell names, at level 0
  std::array<std::array<uint, kCount>, 2> key_{};
  std::array<uint, kCount> bits_{};
  Column level_{};
  Column electrode_{};
  Column value_{};
  Column unusual_{};  ///< negative if it has landed, and positive if it has strayed
};

/// All the walkers of a cluster, and the field that they read.
template <int DIM>
class WalkerPool {
  using K = Kernels<DIM>;

 public:
  WalkerPool(const K& kernels, const Plan& plan, int threads)
      : field(kernels, plan), kernels_(kernels), threads_(threads) {}

  FLATTENED void insert(ivec4 particle, int index) { field.insert(CLUSTER, typename K::Point(particle), index); }

  /// Calls `visit` with each hit: the offset from the particle, and its index.
  template <class Visit>
  void walk(const std::vector<ivec4>& particles, const BreakdownState& state, Visit visit) {
    const int count = state.walkers / Lanes<DIM>::kCount, parts = min(threads_, count);
    groups_.resize(count);
    const auto walkPart = [&](int part) {
      for (int i = part * count / parts; i < (part + 1) * count / parts; ++i)
        groups_[i].walk({kernels_, field, particles.data(), state}, i * Lanes<DIM>::kCount);
    };
    parts > 1 ? parallelFor(parts, walkPart) : walkPart(0);
    for (const Lanes<DIM>& group : groups_) std::ranges::for_each(group.hits, visit);
  }

  DistanceField<DIM> field;

 private:
  const K& kernels_;
  int threads_;
  std::vector<Lanes<DIM>> groups_;
};

template <int DIM>
class CpuDischarge final : public HostDischarge<DIM> {
  using Point = typename Kernels<DIM>::Point;

 public:
  CpuDischarge(Plan from, int threads)
      : HostDischarge<DIM>(std::move(from)), walkers_(this->kernels, this->plan, threads) {}

 private:
  void walk() override {
    walkers_.walk(this->particles, this->state, [&](ivec4 hit) { this->countHit(hit.w, Point(hit)); });
  }
  int finestCell(int electrode, Point p) const override { return walkers_.field.at(electrode, 0, p); }
  void insert(int particle) override { walkers_.insert(this->particles[particle], particle); }

  WalkerPool<DIM> walkers_;
};

template <int DIM>
class CpuProber final : public Prober {
 public:
  explicit CpuProber(const Plan& plan)
      : kernels_(plan),
        particles_(particlesOf(plan)),
        state_(kernels_.firstState(plan.seeds)),
        walkers_(kernels_, plan, threadCount()) {
    constexpr int kWalkers = 2048;
    kernels_.rules.walkerKey = plan.probeKey;
    state_.walkers = kWalkers;
    state_.effort = kWalkers * MOST_MOVES;
  }

  int probe(std::span<const ivec4> cluster, std::span<float> hits) override {
    for (int& i = state_.count; i < std::ssize(cluster); ++i) {
      walkers_.insert(particles_[i] = cluster[i], i);
      state_.front = max(state_.front, kernels_.frontOf(typename Kernels<DIM>::Point(cluster[i])));
    }
    int count = 0;
    walkers_.walk(particles_, state_, [&](ivec4 hit) {
      ++hits[hit.w];
      ++count;
    });
    state_.launched = state_.walkers;
    ++state_.rounds;
    return count;
  }

 private:
  Kernels<DIM> kernels_;
  std::vector<ivec4> particles_;
  BreakdownState state_;
  WalkerPool<DIM> walkers_;
};

}  // namespace

std::unique_ptr<Run> startInLanes(Plan& plan, int threads) {
  if (plan.seeds.dimensions == 2) return std::make_unique<CpuDischarge<2>>(std::move(plan), threads);
  return std::make_unique<CpuDischarge<3>>(std::move(plan), threads);
}

std::unique_ptr<Prober> proberInLanes(const Plan& plan) {
  if (plan.seeds.dimensions == 2) return std::make_unique<CpuProber<2>>(plan);
  return std::make_unique<CpuProber<3>>(plan);
}

}  // namespace brownian::breakdown::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::breakdown {

HWY_EXPORT(startInLanes);
HWY_EXPORT(proberInLanes);

std::unique_ptr<Run> startCpu(Plan plan, const Tuning& tuning) {
  const int threads = tuning.threads > 0 ? min(tuning.threads, threadCount()) : threadCount();
  return HWY_DYNAMIC_DISPATCH(startInLanes)(plan, threads);
}

std::unique_ptr<Prober> makeProber(const Plan& plan) { return HWY_DYNAMIC_DISPATCH(proberInLanes)(plan); }

}  // namespace brownian::breakdown
#endif

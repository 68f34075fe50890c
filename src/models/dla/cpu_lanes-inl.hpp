// DLA walkers in vector lanes. One walk is a chain of dependent loads and unpredictable branches; many side
// by side hide both. Included once per instruction set, in Highway's manner.
#if defined(BROWNIAN_DLA_LANES) == defined(HWY_TARGET_TOGGLE)
#ifdef BROWNIAN_DLA_LANES
#undef BROWNIAN_DLA_LANES
#else
#define BROWNIAN_DLA_LANES
#endif

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include <deque>

#include "models/dla/cpu_speculation-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace brownian::dla::HWY_NAMESPACE {

template <int DIM>
class alignas(64) Lanes {
  using Index = CpuIndex<DIM>;
  using Point = typename Index::Point;
  using Walker = typename Index::Walker;
  using Reading = typename Index::Reading;
  using Mask = std::uint64_t;

 public:
  static constexpr int kMostLanes = 64;

  /// Each starts when a lane comes free. All walks, here and in the lanes, must have been launched at one cluster
  /// radius.
  std::deque<SpeculativeWalk<DIM>*> queue;

  bool empty() const { return count_ == 0 && queue.empty(); }
  void clear() {
    queue.clear();
    count_ = 0;
  }

  /// Takes up to `turns` turns, in each of which every walker makes a move.
  void run(const Index& index, int turns) {
    for (; turns > 0; --turns) {
      while (count_ < kMostLanes && !queue.empty()) admit();
      if (count_ == 0) return;
      look(index);
      move(index);
      if (++turn_ == SpeculativeWalk<DIM>::kTurnsInSegment) beginSegments(index);
      if (ended_ != 0) compactLanes();
    }
  }

 private:
  using Column = std::array<int, kMostLanes>;
  using Words = std::array<uint, kMostLanes>;

  static constexpr hn::CappedTag<int, 16> kVector{};
  static constexpr int kVectorLanes = static_cast<int>(hn::MaxLanes(kVector));

  /// The lanes in use, and the rest of their last vector.
  KERNEL int lanes() const { return (count_ + kVectorLanes - 1) & -kVectorLanes; }
  KERNEL Mask inUse() const { return ~Mask{0} >> (kMostLanes - count_); }

  /// The lanes in use where a column is negative.
  KERNEL Mask lanesMarked(const Column& marks) const {
    Mask marked = 0;
    for (int lane = 0; lane < count_; lane += static_cast<int>(hn::Lanes(kVector))) {
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(kVector, hn::Lt(hn::LoadU(kVector, marks.data() + lane), hn::Zero(kVector)), bits.data());
      marked |= (bits[0] | Mask{bits[1]} << 8) << lane;
    }
    return marked & inUse();
  }

  template <class Visit>
  KERNEL static void forEachLane(Mask lanes, Visit visit) {
    for (; lanes != 0; lanes &= lanes - 1) visit(std::countr_zero(lanes));
  }

  KERNEL static Point pointIn(const std::array<Column, DIM>& columns, int lane) {
    return Point(ivec3(columns[0][lane], columns[1][lane], columns[DIM - 1][lane]));
  }
  KERNEL static void setPoint(std::array<Column, DIM>& columns, int lane, Point p) {
    columns[0][lane] = p.x;
    columns[1][lane] = p.y;
    columns[DIM - 1][lane] = p[DIM - 1];
  }
  KERNEL Point unitIn(int lane) const { return Index::unpacked(unit_.front()[lane], unit_.back()[lane], Point(0)); }
  KERNEL uvec2 keyIn(int lane) const { return {key_[0][lane], key_[1][lane]}; }
  KERNEL Walker walkerIn(int lane) const {
    return {pointIn(position_, lane), keyIn(lane), moves_[lane], level_[lane], stride_[lane], front_};
  }
  KERNEL void store(int lane, const Walker& walker) {
    setPoint(position_, lane, walker.position);
    moves_[lane] = walker.moves;
    level_[lane] = walker.level;
    stride_[lane] = walker.stride;
  }

  KERNEL void assignLane(int lane, SpeculativeWalk<DIM>* walk, const Walker& walker) {
    walks_[lane] = walk;
    store(lane, walker);
    key_[0][lane] = walker.key.x;
    key_[1][lane] = walker.key.y;
  }

  KERNEL void admit() {
    front_ = queue.front()->start.front;
    assignLane(count_, queue.front(), queue.front()->start);
    queue.pop_front();
    beginSegment(count_++);
  }

  KERNEL void beginSegment(int lane) {
    SpeculativeWalk<DIM>& walk = *walks_[lane];
    log_[lane] = walk.segments.emplace_back(walkerIn(lane), walk.blocks.size(), turn_).readings.data();
    block_[0][lane] = std::numeric_limits<int>::max();  // so that the segment reads its own lists
  }

  void beginSegments(const Index& index) {
    forEachLane(inUse() & ~ended_, [&](int lane) {
      if (moves_[lane] >= index.rules.patience) end(lane, std::nullopt);
    });
    turn_ = 0;
    forEachLane(inUse() & ~ended_, [&](int lane) { beginSegment(lane); });
  }

  KERNEL void end(int lane, std::optional<ivec4> particle) {
    walks_[lane]->segments.back().endTurn = min(turn_ + 1, SpeculativeWalk<DIM>::kTurnsInSegment);
    walks_[lane]->particle = particle;
    walks_[lane]->ended = true;
    ended_ |= Mask{1} << lane;
  }

  /// Moves the last walkers into the lanes of those that have ended, so that a turn costs only as much as it moves.
  KERNEL void compactLanes() {
    while (ended_ != 0) {
      const int lane = kMostLanes - 1 - std::countl_zero(ended_), last = --count_;
      ended_ ^= Mask{1} << lane;
      assignLane(lane, walks_[last], walkerIn(last));
      setPoint(block_, lane, pointIn(block_, last));
      log_[lane] = log_[last];
    }
  }

  /// Fills seen_: the closeness, or at level 0 the squared distance to the nearest particle.
  KERNEL void look(const Index& index) {
    alignas(64) Column slot;
    alignas(64) Column offset;
    alignas(64) Column near;
    alignas(64) Column moved;
    const int count = lanes();
    const auto cells = index.cells;
    INDEPENDENT_ITERATIONS
    for (int lane = 0; lane < count; ++lane) {
      const Point p = pointIn(position_, lane);
      const Point cell = p >> (Q12 + level_[lane]);
      near[lane] = (level_[lane] - 1) >> 31;
      slot[lane] = cells.layout.slotOf(level_[lane], cell) & ~near[lane];
      offset[lane] = index.offsetInTile(cell);
      const Point change = index.blockAt(p) ^ pointIn(block_, lane);
      moved[lane] = (change.x | change.y | change[DIM - 1]) != 0 ? near[lane] : 0;
    }
    const Mask nearLanes = lanesMarked(near), movedLanes = lanesMarked(moved);

    // Each load is asked for well before it is needed, with other work between.
    forEachLane(movedLanes, [&](int lane) {
      setPoint(block_, lane, index.blockAt(pointIn(position_, lane)));
      auto& reading = walks_[lane]->blocks.emplace_back();
      cells.locate(pointIn(block_, lane), reading);
      for (int corner = 0; corner < Index::CORNERS; corner += 2)
        hwy::Prefetch(cells.addressOf(reading.slots[corner], reading.offsets[corner]));
    });
    alignas(64) std::array<std::uint8_t*, kMostLanes> address;
    const int walkers = count_;
    for (int lane = 0; lane < walkers; ++lane) hwy::Prefetch(address[lane] = cells.addressOf(slot[lane], offset[lane]));
    chooseDirections(index);
    forEachLane(movedLanes, [&](int lane) { walks_[lane]->neighbours.gather(cells, walks_[lane]->blocks.back()); });
    const int turn = turn_;
    for (int lane = 0; lane < walkers; ++lane) {
      const int closeness = seen_[lane] = cells.closenessAt(address[lane]);
      log_[lane][turn] = {slot[lane], offset[lane] << 8 | closeness};
    }
    stepping_ = 0;
    forEachLane(nearLanes, [&](int lane) {
      const int nearest = seen_[lane] = walks_[lane]->neighbours.nearestSquared(index, pointIn(position_, lane));
      stepping_ |= Mask{index.withinStep(nearest, stride_[lane])} << lane;
    });
  }

  KERNEL void chooseDirections(const Index& index) {
    const int count = lanes();
    for (int lane = 0; lane < count; ++lane) bits_[lane] = draw(keyIn(lane), moves_[lane]);
    for (int lane = 0; lane < count; ++lane) {
      const typename Index::Packed unit = index.packedDirections[bits_[lane] % DIRECTIONS];
      for (int word = 0; word < Index::kWords; ++word) unit_[word][lane] = unit[word];
    }
  }

  KERNEL void move(const Index& index) {
    const DlaRules& rules = index.rules;
    if (rules.drift != 0 || rules.mirror != 0 || rules.source == SOURCE_ABOVE || rules.source == SOURCE_INSIDE) {
      for (int lane = 0; lane < count_; ++lane) moveAlone(index, lane);
    } else {
      moveFreely(index);
    }
  }

  /// Without drift, mirrors or walls, all lanes jump or step at once.
  KERNEL void moveFreely(const Index& index) {
    forEachLane(stepping_, [&](int lane) {
      touches_[lane] =
          -int{walks_[lane]->neighbours.stepTouches(index, pointIn(position_, lane), unitIn(lane), stride_[lane])};
    });
    alignas(64) Column unusual;
    const int count = lanes();
    const int stickiness = index.rules.stickiness, minimumStep = index.rules.minimumStep;
    const int walkers = count_, front = front_, shift = index.sphereShift(front);
    const int open = index.rules.source == SOURCE_AROUND ? -1 : 0;
    INDEPENDENT_ITERATIONS
    for (int lane = 0; lane < count; ++lane) {
      const Point p = pointIn(position_, lane);
      const int level = level_[lane];
      const int value = either(-int{level == 0}, index.clearanceOf(p, seen_[lane]), seen_[lane]);
      const int stepping = -int{index.mustStep(level, value, stride_[lane])};
      const int touches = stepping & touches_[lane];
      const int rests = touches & -int{happens(bits_[lane], stickiness)};
      const int goes = -int{lane < walkers} & ~rests;
      const int distance = either(stepping, stride_[lane] & ~touches, index.jumpRadius(p, level, value));
      const Point next = p + index.along(unitIn(lane), distance & goes);
      setPoint(position_, lane, next);
      level_[lane] = index.levelAfterJump(p, level, value) & ~stepping;
      stride_[lane] = either(goes, either(touches, DIAMETER, minimumStep), stride_[lane]);
      moves_[lane] -= goes;
      unusual[lane] = rests | (open & ~stepping & -int{index.beyondSphere(next, front, shift)});
    }
    forEachLane(lanesMarked(unusual), [&](int lane) {
      Walker walker = walkerIn(lane);
      if ((stepping_ >> lane & 1) != 0) {
        const Point unit = unitIn(lane);
        const Neighbours<DIM>& neighbours = walks_[lane]->neighbours;
        const int distance = neighbours.contactDistance(index, walker.position, unit, walker.stride);
        const int touched = neighbours.touched(index, walker.position, unit, walker.stride, distance);
        return rest(index, lane, walker.position + index.along(unit, distance), touched);
      }
      index.bringBack(walker);
      store(lane, walker);
    });
  }

  /// `a` where all bits of `mask` are set, and `b` where none is.
  KERNEL static int either(int mask, int a, int b) { return (a & mask) | (b & ~mask); }

  KERNEL void moveAlone(const Index& index, int lane) {
    Walker walker = walkerIn(lane);
    const int value = walker.level == 0 ? index.clearanceOf(walker.position, seen_[lane]) : seen_[lane];
    const int touched = walks_[lane]->neighbours.move(index, walker, value);
    touched != NOBODY ? rest(index, lane, walker.position, touched) : store(lane, walker);
  }

  /// The limit on moves is otherwise tested only between segments, so it may have run out before this last move.
  KERNEL void rest(const Index& index, int lane, Point place, int touched) {
    end(lane, moves_[lane] < index.rules.patience ? std::optional(Index::particleAt(place, touched)) : std::nullopt);
  }

  std::array<Column, DIM> position_{};
  std::array<Column, DIM> block_{};  ///< that neighbours_ were gathered for
  std::array<Words, Index::kWords> unit_{};
  std::array<Words, 2> key_{};
  Words bits_{};  ///< the random bits for this move
  Column moves_{};
  Column level_{};
  Column stride_{};
  Column seen_{};
  Column touches_{};  ///< all bits set if its step does
  std::array<Reading*, kMostLanes> log_{};
  std::array<SpeculativeWalk<DIM>*, kMostLanes> walks_{};
  int count_ = 0;  ///< of the lanes in use, which come first
  Mask stepping_ = 0;
  Mask ended_ = 0;  ///< in this turn
  int front_ = 0;
  int turn_ = 0;  ///< within the segment
};

}  // namespace brownian::dla::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

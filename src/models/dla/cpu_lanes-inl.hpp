// Sixteen DLA walkers in vector lanes. One walk is a chain of dependent loads and unpredictable branches; many side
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

#include "models/dla/cpu_walk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace brownian::dla::HWY_NAMESPACE {

/// One walk: all that it has read, and the points that it can be taken up again from.
template <int DIM>
struct alignas(64) Attempt {
  struct Checkpoint {
    typename CpuIndex<DIM>::Walker walker;
    int readings;
  };
  std::vector<Checkpoint> checkpoints;
  std::vector<typename CpuIndex<DIM>::Reading> log;
  int readings = 0;  ///< how much of `log` is in use, once it has ended
  bool ended = false;
  std::optional<ivec4> particle;  ///< where it touched; empty if the walker was lost
};

template <int DIM>
class alignas(64) Lanes {
  using Index = CpuIndex<DIM>;
  using Point = typename Index::Point;
  using Walker = typename Index::Walker;
  using Reading = typename Index::Reading;

 public:
  static constexpr int kLanes = 16;

  /// Each starts from its first checkpoint when a lane comes free.
  std::deque<Attempt<DIM>*> queue;

  /// Makes up to `moves` moves in every lane.
  void run(const Index& index, int moves) {
    for (; moves > 0; --moves) {
      for (uint idle = ~busy_ & kAll; idle != 0 && !queue.empty(); idle &= idle - 1)
        admit(index, std::countr_zero(idle));
      if (busy_ == 0) return;
      if (++clock_ % kBetweenCheckpoints == 0) checkpoint();
      look(index);
      move(index);
    }
  }

 private:
  static constexpr uint kAll = (1U << kLanes) - 1;
  static constexpr int kBetweenCheckpoints = 32;
  using Column = std::array<int, kLanes>;

  /// The lanes where a column is negative.
  KERNEL static uint lanesMarked(const Column& marks) {
    const hn::CappedTag<int, kLanes> tag;
    uint lanes = 0;
    for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(tag)) {
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(tag, hn::Lt(hn::LoadU(tag, marks.data() + lane), hn::Zero(tag)), bits.data());
      lanes |= (bits[0] | uint{bits[1]} << 8) << lane;
    }
    return lanes;
  }

  template <class Visit>
  KERNEL static void forEachLane(uint lanes, Visit visit) {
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
  KERNEL uvec2 keyIn(int lane) const { return {key_[0][lane], key_[1][lane]}; }
  KERNEL Walker walkerIn(int lane) const {
    return {pointIn(position_, lane), keyIn(lane), moves_[lane], level_[lane], stride_[lane], front_[lane]};
  }
  KERNEL void store(int lane, const Walker& walker) {
    setPoint(position_, lane, walker.position);
    moves_[lane] = walker.moves;
    level_[lane] = walker.level;
    stride_[lane] = walker.stride;
  }

  /// Makes room for all that the lane can read before the next checkpoint.
  KERNEL void continueLog(int lane, int readings) {
    std::vector<Reading>& log = attempts_[lane]->log;
    const std::size_t room = readings + kBetweenCheckpoints * Index::CORNERS;
    if (log.size() < room) log.resize(2 * room);
    log_[lane] = log.data() + readings;
  }
  KERNEL int readingsIn(int lane) const { return static_cast<int>(log_[lane] - attempts_[lane]->log.data()); }

  void admit(const Index& index, int lane) {
    attempts_[lane] = queue.front();
    queue.pop_front();
    const Walker& walker = attempts_[lane]->checkpoints.front().walker;
    store(lane, walker);
    key_[0][lane] = walker.key.x;
    key_[1][lane] = walker.key.y;
    front_[lane] = walker.front;
    shift_[lane] = index.sphereShift(walker.front);
    block_[0][lane] = std::numeric_limits<int>::max();
    continueLog(lane, 0);
    busy_ |= 1U << lane;
  }

  void end(int lane, std::optional<ivec4> particle) {
    attempts_[lane]->readings = readingsIn(lane);
    attempts_[lane]->particle = particle;
    attempts_[lane]->ended = true;
    busy_ &= ~(1U << lane);
  }

  void checkpoint() {
    forEachLane(busy_, [&](int lane) {
      attempts_[lane]->checkpoints.push_back({walkerIn(lane), readingsIn(lane)});
      continueLog(lane, readingsIn(lane));
    });
  }

  /// Fills seen_: the closeness, or at level 0 the squared distance to the nearest particle.
  KERNEL void look(const Index& index) {
    alignas(64) Column slot;
    alignas(64) Column offset;
    alignas(64) Column near;
    alignas(64) Column moved;
    INDEPENDENT_ITERATIONS
    for (int lane = 0; lane < kLanes; ++lane) {
      const Point p = pointIn(position_, lane);
      const Point cell = index.cellAt(level_[lane], p);
      slot[lane] = index.directorySlot(level_[lane], cell);
      offset[lane] = index.offsetInTile(cell) << (level_[lane] == 0 ? 2 : 0);
      near[lane] = level_[lane] - 1;
      const Point change = index.blockAt(p) ^ pointIn(block_, lane);
      moved[lane] = (change.x | change.y | change[DIM - 1]) != 0 ? -1 : 0;
    }
    const uint nearLanes = lanesMarked(near) & busy_;
    const uint movedLanes = nearLanes & lanesMarked(moved);
    const auto findNearest = [&](int lane) {
      seen_[lane] = neighbours_[lane].nearestSquared(index, pointIn(position_, lane));
    };

    // Each load is asked for well before it is needed, with other work between.
    alignas(64) std::array<const std::uint8_t*, kLanes> address;
    for (int lane = 0; lane < kLanes; ++lane) hwy::Prefetch(address[lane] = index.addressOf(slot[lane], offset[lane]));
    chooseDirections(index);
    forEachLane(nearLanes & ~movedLanes, findNearest);
    forEachLane(movedLanes, [&](int lane) {
      setPoint(block_, lane, index.blockAt(pointIn(position_, lane)));
      neighbours_[lane].gather(index, pointIn(block_, lane), log_[lane]);
      log_[lane] += Index::CORNERS;
    });
    forEachLane(busy_ & ~nearLanes, [&](int lane) {
      seen_[lane] = *address[lane];
      *log_[lane]++ = {slot[lane], offset[lane] << 8 | seen_[lane]};
    });
    forEachLane(movedLanes, findNearest);
  }

  KERNEL void chooseDirections(const Index& index) {
    alignas(64) Column choice;
    for (int lane = 0; lane < kLanes; ++lane)
      choice[lane] = static_cast<int>(draw(keyIn(lane), moves_[lane]) % DIRECTIONS);
    for (int lane = 0; lane < kLanes; ++lane) setPoint(unit_, lane, index.direction(choice[lane]));
  }

  /// Most moves are plain jumps, which all lanes make at once. The rest go through the whole kernel one by one.
  KERNEL void move(const Index& index) {
    alignas(64) Column unusual;
    const DlaRules rules = index.rules;
    const uint busy = busy_;
    const int steered =
        rules.drift != 0 || rules.mirror != 0 || rules.source == SOURCE_ABOVE || rules.source == SOURCE_INSIDE ? -1 : 0;
    const int enclosed = rules.source == SOURCE_CENTRE ? -1 : 0;
    INDEPENDENT_ITERATIONS
    for (int lane = 0; lane < kLanes; ++lane) {
      const Point p = pointIn(position_, lane);
      const int level = level_[lane];
      const int clearance = index.clearanceOf(p, seen_[lane]);
      const int value = level == 0 ? clearance : seen_[lane];
      const Point next = p + index.along(pointIn(unit_, lane), index.jumpRadius(p, level, value));
      const int keep = steered | -int{index.mustStep(level, value, stride_[lane])} |
                       (~enclosed & -int{index.beyondSphere(next, front_[lane], shift_[lane])}) |
                       -int{moves_[lane] + 1 >= rules.patience} | (static_cast<int>((busy >> lane) & 1) - 1);
      setPoint(position_, lane, (p & keep) | (next & ~keep));
      level_[lane] = (level & keep) | (index.levelAfterJump(p, level, value) & ~keep);
      stride_[lane] = (stride_[lane] & keep) | (rules.minimumStep & ~keep);
      moves_[lane] += 1 + keep;
      seen_[lane] = value;
      unusual[lane] = keep;
    }
    forEachLane(lanesMarked(unusual) & busy_, [&](int lane) { moveAlone(index, lane); });
  }

  KERNEL void moveAlone(const Index& index, int lane) {
    Walker walker = walkerIn(lane);
    const auto seen = neighbours_[lane].sighting(index, walker, seen_[lane]);
    if (index.move(walker, seen)) return end(lane, Index::particleAt(walker.position, seen.touched));
    if (walker.moves >= index.rules.patience) return end(lane, std::nullopt);
    store(lane, walker);
  }

  std::array<Column, DIM> position_{};
  std::array<Column, DIM> unit_{};
  std::array<Column, DIM> block_{};  ///< that neighbours_ were gathered for
  std::array<std::array<uint, kLanes>, 2> key_{};
  Column moves_{};
  Column level_{};
  Column stride_{};
  Column front_{};
  Column shift_{};  ///< sphereShift(front)
  Column seen_{};
  std::array<Reading*, kLanes> log_{};
  std::array<Attempt<DIM>*, kLanes> attempts_{};
  std::array<Neighbours<DIM>, kLanes> neighbours_{};
  uint busy_ = 0;
  uint clock_ = 0;
};

}  // namespace brownian::dla::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

// Two steps take turns: water takes the steepest way down, and each cell rises above its receiver by the gradient that
// its area calls for. The second leaves every cell above a neighbour, so there is never a hollow to route out of.
#include "models/terrain/continents/grading.hpp"

#include <array>

#include "core/invariant.hpp"
#include "core/system/platform.hpp"
#include "models/terrain/continents/noise.hpp"

namespace brownian::continents {
namespace {

/// Fixed random weights about 1 keep rivers from following the grid.
KERNEL float weightOf(uint bits, int neighbour) {
  constexpr float kLeast = 0.4F;
  return kLeast + static_cast<float>(static_cast<int>((bits >> (4 * neighbour)) & 15)) * ((1 - kLeast) / 7.5F);
}

class Grader {
 public:
  Grader(std::uint64_t seed, Graded& land)
      : stride_(land.cells.size().x),
        width_(widthOf(land.stage)),
        heights_(land.heights.all()),
        uplift_(land.uplift.all()),
        areas_(land.areas.all()),
        flowDirections_(land.flowDirections.all()),
        order_(land.order),
        bits_(heights_.size()),
        waiting_(heights_.size()) {
    for (int direction = 0; direction <= LAST_DIRECTION; ++direction) {
      offsets_[direction] = stepOf(direction).x + stepOf(direction).y * stride_;
      lengths_[direction] = lengthOf(direction);
    }
    for (int y = 0; y < land.cells.size().y; ++y) {
      const uvec2 key = itemKey(streamKey(seed, streams::kWeights + land.stage), land.cells.low.y + y);
      for (int x = 0; x < stride_; ++x) {
        const int i = y * stride_ + x;
        if (flowDirections_[i] == OUTLET) continue;
        bits_[i] = draw(key, land.cells.low.x + x);
        if (runs_.empty() || runs_.back().y != i) runs_.emplace_back(i, i);
        ++runs_.back().y;
        ++count_;
      }
    }
  }

  /// Raises slopes from the outlets and the rivers, in sweeps down and up the rows.
  void raiseSlopes() {
    const auto lower = [&](int i, int firstNeighbour) {
      float height = heights_[i];
      const float rise = width_ * gradientOf(uplift_[i], width_ * width_);
      UNROLLED
      for (int n = firstNeighbour + SIDES - 1; n >= firstNeighbour; --n) {
        const int direction = directionOfNeighbour(n);
        height = std::min(height,
                          heights_[i + offsets_[direction]] + rise * lengths_[direction] * (2 - weightOf(bits_[i], n)));
      }
      heights_[i] = height;
    };
    order_.clear();
    forEachCell([&](int i) {
      if (heights_[i] == GradingInput::kUnknown) order_.push_back(i);
    });
    for (const int i : order_) lower(i, SIDES);
    std::for_each(order_.rbegin(), order_.rend(), [&](int i) { lower(i, 0); });
  }

  void descend() {
    const float* heights = heights_.data();
    const uint* bits = bits_.data();
    std::uint8_t* flowDirections = flowDirections_.data();
    const std::ptrdiff_t stride = stride_;
    for (const ivec2 run : runs_) {
      INDEPENDENT_ITERATIONS
      for (std::ptrdiff_t i = run.x; i < run.y; ++i) {
        float steepest = 0;
        int best = NOWHERE;
        UNROLLED
        for (int n = 0; n < NEIGHBOURS; ++n) {
          const int direction = directionOfNeighbour(n);
          const float slope = (heights[i] - heights[i + stepOf(direction).x + stepOf(direction).y * stride]) *
                              weightOf(bits[i], n) * (1 / lengthOf(direction));
          best += (direction - best) & -static_cast<int>(slope > steepest);
          steepest = slope > steepest ? slope : steepest;
        }
        flowDirections[i] = static_cast<std::uint8_t>(best);
      }
    }
  }

  /// A river that was laid down may run into an outlet that stands higher. It ends there.
  void joinOutlets() {
    forEachCell([&](int i) {
      for (int n = 0; flowDirections_[i] == NOWHERE && n < NEIGHBOURS; ++n) {
        if (flowDirections_[i + offsets_[directionOfNeighbour(n)]] == OUTLET)
          flowDirections_[i] = static_cast<std::uint8_t>(directionOfNeighbour(n));
      }
    });
  }

  /// Where two diagonal flow directions cross, the one with the higher receiver takes the other's.
  void uncross() {
    forEachCell([&](int i) {
      // The two directions that can cross a diagonal one start beside it, and each is the other reversed.
      const ivec2 hop = stepOf(flowDirections_[i]);
      const int beside = i + hop.x;
      const int below = i + hop.y * stride_;
      const int crossing = flowDirectionOf(-hop.x, hop.y);
      const bool fromBeside = flowDirections_[beside] == crossing;
      const int crossed =
          static_cast<int>(fromBeside) | static_cast<int>(flowDirections_[below] == oppositeDirection(crossing));
      if (crossed * hop.x * hop.y == 0) return;
      if (heights_[fromBeside ? below : beside] <= heights_[receiverOf(i)])
        flowDirections_[i] =
            static_cast<std::uint8_t>(fromBeside ? flowDirectionOf(0, hop.y) : flowDirectionOf(hop.x, 0));
    });
  }

  /// Adds up the areas from the sources down, which also finds the order.
  void gather() {
    forEachCell([&](int i) { areas_[i] = width_ * width_; });
    forEachCell([&](int i) { ++waiting_[receiverOf(i)]; });
    order_.resize(count_ + 1);
    int found = 0;
    forEachCell([&](int i) {
      order_[found] = i;
      found += waiting_[i] == 0 ? 1 : 0;
    });
    for (int next = 0; next < found; ++next) {
      const int i = order_[next];
      const int receiver = receiverOf(i);
      areas_[receiver] += areas_[i];
      order_[found] = receiver;
      found += static_cast<int>(--waiting_[receiver] == 0) & static_cast<int>(flowDirections_[receiver] != OUTLET);
    }
    INVARIANT(found == count_);
    order_.pop_back();
  }

  void rise() {
    forEachCell([&](int i) { heights_[i] = gradientOf(uplift_[i], areas_[i]); });
    std::for_each(order_.rbegin(), order_.rend(), [&](int i) {
      const float below = heights_[receiverOf(i)];
      heights_[i] =
          below + width_ * lengths_[flowDirections_[i]] * std::max(heights_[i], below < 0 ? kLeastUnderSea : 0);
    });
  }

 private:
  int receiverOf(int i) const { return i + offsets_[flowDirections_[i]]; }
  template <class Visit>
  void forEachCell(Visit visit) const {
    for (const ivec2 run : runs_) {
      for (int i = run.x; i < run.y; ++i) visit(i);
    }
  }

  int stride_;
  float width_;
  std::span<float> heights_;
  std::span<float> uplift_;
  std::span<float> areas_;
  std::span<std::uint8_t> flowDirections_;
  std::vector<int>& order_;
  ZeroVector<uint> bits_;
  ZeroVector<std::int16_t> waiting_;  ///< how many of the cells that flow into each have not been counted yet
  std::vector<ivec2> runs_;           ///< of indices, which leave out the outlets
  int count_ = 0;
  std::array<int, LAST_DIRECTION + 1> offsets_{};
  std::array<float, LAST_DIRECTION + 1> lengths_{};
};

}  // namespace

GradingInput::GradingInput(int ofStage, const Rect& window)
    : stage(ofStage), cells(window), uplift(window.size()), heights(window.size()), flowDirections(window.size()) {
  std::ranges::fill(heights.all(), kUnknown);
}

Province Graded::province() const {
  // Streams come in order of their length, so the longest is the last to name itself.
  const std::span<const std::uint8_t> down = flowDirections.all();
  std::vector<std::uint8_t> sources(down.size(), NOWHERE);
  for (const int i : order)
    sources[i + stepOf(down[i]).x + stepOf(down[i]).y * cells.size().x] =
        static_cast<std::uint8_t>(oppositeDirection(down[i]));
  Province made{stage, cells, Grid<Node>(cells.size())};
  platform::preferLargePages(made.nodes.row(0), made.nodes.all().size_bytes());
  for (std::size_t i = 0; i < down.size(); ++i)
    made.nodes.all()[i] = {heights.all()[i], areas.all()[i], uplift.all()[i], down[i] & 31U, sources[i] & 15U};
  return made;
}

Graded grade(std::uint64_t seed, GradingInput input) {
  constexpr std::array<int, kCoarsestStage - kFinestStage + 1> kRounds{3, 4, 3, 6, 6, 6, 6};
  const ivec2 size = input.cells.size();
  Graded land{std::move(input), Grid<float>(size)};
  Grader grader(seed, land);
  grader.raiseSlopes();
  for (int round = kRounds[land.stage - kFinestStage]; round > 0; --round) {
    grader.descend();
    if (land.stage < 0) grader.joinOutlets();
    if (round == 1 && land.stage == 0) grader.uncross();
    grader.gather();
    grader.rise();
  }
  return land;
}

}  // namespace brownian::continents

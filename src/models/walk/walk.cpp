#include "models/walk/walk.hpp"

namespace brownian::walk {

Plan makePlan(const Settings& settings) {
  constexpr int kHeadroom = 4;  // bits: a coordinate may reach 16 times its last deviation
  const auto& [walkers, steps, dimensions, hurst] = settings.as<Options>();
  const bool brownian = hurst == 0.5;
  const auto spreadBits = static_cast<int>(std::ceil(hurst * static_cast<double>(std::bit_width(steps - 1U))));
  const int fractionBits = brownian ? BROWNIAN_BITS : 31 - kHeadroom - max(spreadBits, 1);
  return {.rules = {streamKey(seedOf(settings), streams::kWalkSteps), walkers * dimensions, steps, fractionBits,
                    nearest(hurst * Q8_ONE)},
          .embedding = brownian ? nullptr : fgn::embeddingFor(steps, hurst),
          .start = {.count = walkers,
                    .dimensions = dimensions,
                    .steps = steps,
                    .hurst = hurst,
                    .unit = std::ldexp(1.0, -fractionBits),
                    .bridgeKey = streamKey(seedOf(settings), streams::kWalkBridges),
                    .positions = std::vector<int>(static_cast<std::size_t>(walkers) * dimensions),
                    .meanSquares = {0}}};
}

void Walk::advance(int limit) {
  constexpr int kMostKept = 1 << 27;  // coordinates
  const int target = min(limit, total());
  if (target <= done_) return;
  if (!plan.embedding) {
    done_ += move(done_, target - done_);
    return;
  }
  // The sums of squares take each pair once, so a history is always finished before the next is begun.
  const bool recording = recorded_ > 0 && recorded_ < plan.pairs();
  const int row = target - history_.firstStep;
  if (!recording && (row < 0 || row >= history_.steps)) {
    history_ = {target, min(kMostKept / plan.rules.series, total() - target + 1)};
    recorded_ = 0;
  }
  if (recorded_ < plan.pairs()) {
    recorded_ += record(recorded_, history_, summed_ < plan.pairs());
    summed_ = max(summed_, recorded_);
    return;
  }
  show(row);
  done_ = target;
}

Run::Activity Walk::activity() const {
  if (!plan.embedding || finished()) return Run::activity();
  return {"Generating", static_cast<double>(recorded_) / plan.pairs()};
}

PathReader Walk::pathReader() {
  return [this](int first, int count) {
    INVARIANT(first % 2 == 0);
    Grid<int> paths({total() + 1, count * plan.start.dimensions});
    makePaths(first / 2 * plan.start.dimensions, paths);
    return paths;
  };
}

void Walk::addSquares(std::span<const std::uint64_t> sums) {
  Walkers& all = walkers();
  for (const std::uint64_t sum : sums) {
    const int bits = squareShift(plan.rules, all.step() + 1) - plan.rules.fractionBits;
    all.meanSquares.push_back(std::ldexp(static_cast<double>(sum), 2 * bits) / all.count);
  }
}

const Result& Walk::completed() {
  constexpr int kMostPoints = 1 << 22;
  Walkers& all = walkers();
  if (all.paths.empty())
    all.paths = pathReader()(0, clamp(kMostPoints / all.steps, 1, min(all.count, Walkers::kMostPaths)));
  return result_;
}

}  // namespace brownian::walk

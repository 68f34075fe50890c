#include "models/dla/probing.hpp"

#include "core/error.hpp"

namespace brownian::dla {

std::span<const int> ProbeBatches::advance(Grower& grower, int end, bool wait) {
  constexpr int kFewest = 256, kMost = 1 << 18;  // of which the states fill half of the smallest storage block
  constexpr double kSeconds = 0.03;              // for one batch, which on the GPU includes a frame or two of waiting
  if (!std::exchange(inFlight_, true)) {
    landings_.resize(min(size_, end - ended_));
    clock_ = {};
  }
  const Stopwatch slice;
  if (!grower.probe(ended_, landings_, wait)) return {};
  const bool quick =
      wait ? clock_.seconds() < 2 * kSeconds : slice.seconds() < kSeconds / 4 && clock_.seconds() < 8 * kSeconds;
  size_ = clamp(quick ? 2 * size_ : size_ * 3 / 4, kFewest, kMost);
  ended_ += static_cast<int>(landings_.size());
  inFlight_ = false;
  return landings_;
}

const Landings& LiveProbes::update(Grower& grower, bool wait) {
  std::vector<float>& weights = landings_.weights;
  const int count = grower.done();
  if (count > std::ssize(weights) && (wait || batches_.ended() > Run::kNoLimit / 2)) batches_ = {};
  const int wanted = landings_.follow(count, weight_, wait);
  for (bool more = true; more && weight_ < wanted; more = wait) {
    if (wait && platform::interrupted()) throw Interrupted();
    const std::span<const int> batch =
        batches_.advance(grower, batches_.ended() + wanted - static_cast<int>(weight_), wait);
    for (const int particle : batch) {
      if (particle >= 0 && particle < count) ++weights[particle];
    }
    weight_ += static_cast<double>(batch.size());
    landings_.version += batch.empty() ? 0 : 1;
    // Where no probe arrives, each has taken all its patience.
    if (!batch.empty() && std::ranges::max(batch) == PROBE_LOST) weight_ = wanted;
  }
  landings_.settled = weight_ >= wanted;
  return landings_;
}

}  // namespace brownian::dla

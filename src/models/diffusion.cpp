#include "models/diffusion.hpp"

namespace brownian {

int Landings::follow(int count, double& sum, bool afresh) {
  constexpr int kPerParticle = 20, kFewest = 200'000, kMost = 4'000'000;
  // The growth, as a fraction of the cluster, that leaves half of a landing's weight.
  constexpr double kForgottenAfter = 0.03;
  if (const double grown = 1 - static_cast<double>(weights.size()) / count; grown > 0) {
    const auto kept = static_cast<float>(afresh ? 0 : std::exp2(-grown / kForgottenAfter));
    for (float& weight : weights) weight *= kept;
    sum *= kept;
    weights.resize(count);
  }
  return kPerParticle * clamp(count, kFewest / kPerParticle, kMost / kPerParticle);
}

}  // namespace brownian

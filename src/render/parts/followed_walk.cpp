#include "render/parts/followed_walk.hpp"

namespace brownian {

FollowedWalk::FollowedWalk(const std::vector<Hop>& hops) : hops_(hops), ends_{0} {
  constexpr double kJump = 0.22, kStep = 0.03, kAtRest = 1.5;  // seconds
  constexpr double kLongest = 60;                              // a walk of thousands of hops is hurried
  for (const Hop& hop : hops) ends_.push_back(ends_.back() + glm::mix(kStep, kJump, std::min(1.0 * hop.radius, 1.0)));
  const double hurry = std::max(ends_.back() / kLongest, 1.0);
  for (double& end : ends_) end /= hurry;
  ends_.back() += kAtRest;
}

double FollowedWalk::hopsAt(double time) const {
  const double now = time * seconds();
  const auto next = std::ranges::upper_bound(ends_, now);
  if (next == ends_.end()) return static_cast<double>(hops_.size());
  return static_cast<double>(next - ends_.begin()) - (next[0] - now) / (next[0] - next[-1]);
}

FlatCamera FollowedWalk::cameraAt(double time) const {
  constexpr double kSmoothing = 0.7;  // seconds
  constexpr double kNarrowest = 14, kSpansPerSpread = 4.5;
  const auto meanOf = [&](auto value) {
    decltype(value(hops_[0])) sum(0);
    double total = 0;
    for (std::size_t i = 0; i < hops_.size(); ++i) {
      const double weight =
          std::exp(-std::pow((ends_[i] - time * seconds()) / kSmoothing, 2) / 2) * (ends_[i + 1] - ends_[i]);
      sum += weight * value(hops_[i]);
      total += weight;
    }
    return sum / total;
  };
  const dvec2 centre = meanOf([](const Hop& hop) { return dvec2(hop.from); });
  const double spread =
      meanOf([&](const Hop& hop) { return std::pow(glm::distance(dvec2(hop.from), centre) + hop.radius, 2); });
  return {centre, dvec2(kNarrowest + kSpansPerSpread * std::sqrt(spread))};
}

}  // namespace brownian

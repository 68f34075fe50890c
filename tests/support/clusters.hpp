// Averages over clusters.
#pragma once

#include "analysis/measure.hpp"
#include "support/checks.hpp"

namespace brownian::test {

inline std::vector<ParticleSet> ensemble(const std::string& options, int runs, const std::string& model = "dla") {
  std::vector<ParticleSet> sets;
  sets.reserve(runs);
  for (int seed = 1; seed <= runs; ++seed)
    sets.push_back(resultOf<ParticleSet>(fmt::format("{} {} --seed {}", model, options, seed)));
  return sets;
}

template <class Value>
Average averageOver(const std::vector<ParticleSet>& sets, Value value) {
  std::vector<double> values(sets.size());
  std::ranges::transform(sets, values.begin(), value);
  return averageOf(values);
}

/// The mean of `value` over the positions of the first `count` particles.
template <class Value>
double meanOver(const ParticleSet& set, std::size_t count, Value value) {
  double sum = 0;
  for (std::size_t i = 0; i < count; ++i) sum += value(set.position(i));
  return sum / static_cast<double>(count);
}

}  // namespace brownian::test

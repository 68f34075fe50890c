// The field to the power eta, estimated from the hits of random walkers.
#include "core/math/portable_math.hpp"
#include "models/breakdown/plan.hpp"

namespace brownian::breakdown {
namespace {

/// For x above 0: Stirling's series, after shifting x to where that is exact to nine digits.
double gammaFunction(double x) {
  constexpr double kRootOfTwoPi = 2.5066282746310002, kLog2OfE = 1.4426950408889634;
  double shifted = 1;
  for (int i = 0; i < 16; ++i) shifted *= x++;
  const double series = 1 / (12 * x) - 1 / (360 * x * x * x);
  return kRootOfTwoPi * portable::exp2((x - 0.5) * portable::log2(x) + (series - x) * kLog2OfE) / shifted;
}

void addStage(std::vector<int>& words, int start, double eta) {
  // The chance that a particle with the wanted hits grows in a round. It is small enough that the field seldom changes
  // twice in one place before it is sampled again. Below an eta of 1 it falls, to leave room for the factor of age.
  const double topChance = 0.4 * portable::power(0.05, std::max(1 - eta, 0.0));
  const int wantedHits = max(nearest(1.5 + 2.5 * eta), 4);
  words.insert(words.end(), {start, wantedHits, nearest(std::max(1 - eta, 0.0) * Q16_ONE)});
  const double wantedWeight = weightOfHits(wantedHits, eta);
  for (int hits = 0; hits < WEIGHTS; ++hits)
    words.push_back(nearest(std::min(topChance * weightOfHits(hits, eta) / wantedWeight, 1.0) * (1 << Q18)));
  // Below an eta of 1, particles that are seldom hit matter. The time since the last hit is about the inverse of their
  // field (Somfai, Goold, Ball, DeVita and Sander, 2004).
  for (int ageClass = 0; ageClass < WEIGHTS; ++ageClass) {
    const int shift = max(ageClass / 4 - 1, 0);
    const double age = std::max((ageClass - 4 * shift + 0.5) * (1 << shift) - 0.5, 1.0);
    words.push_back(nearest(std::min(portable::power(age, std::max(1 - eta, 0.0)), 64.0) * (1 << Q6)));
  }
}

}  // namespace

/// For a whole eta this is the falling factorial, whose mean under a Poisson law is exact. Between those it is the same
/// ratio of gamma functions. Its first term is then faded out, which keeps the mean close even for less than one hit.
double weightOfHits(int hits, double eta) {
  if (eta <= 1) return portable::power(hits, eta);
  const double spare = hits + 1 - eta;
  return spare <= 0 ? 0 : std::min(spare, 1.0) * gammaFunction(hits + 1) / gammaFunction(spare);
}

std::vector<int> stagesOf(const Settings& settings) {
  std::vector<int> words;
  forEachChange(settings, steerable(),
                [&](int at, const Settings& now) { addStage(words, at, now.as<Options>().eta); });
  words.push_back(Run::kNoLimit);
  return words;
}

}  // namespace brownian::breakdown

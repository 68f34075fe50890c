// Laplace's equation by multigrid: the holes of a half-size copy are filled first, and give the first guess.
#include "io/import/voids.hpp"

namespace brownian {

std::int64_t fillVoids(Grid<float>& samples) {
  const std::int64_t count = std::ranges::count_if(samples.all(), [](float sample) { return std::isnan(sample); });
  if (count == 0 || count == samples.rect().area()) return count;

  Grid<float> coarse = tabulate((samples.size() + 1) / 2, [&](ivec2 p) {
    float sum = 0;
    float known = 0;
    forEach(Rect::at(2 * p, {2, 2}).within(samples.rect()), [&](ivec2 q) {
      if (std::isnan(samples[q])) return;
      sum += samples[q];
      ++known;
    });
    return known > 0 ? sum / known : std::nanf("");
  });
  fillVoids(coarse);

  std::vector<ivec2> holes;
  holes.reserve(count);
  forEach(samples.rect(), [&](ivec2 p) {
    if (!std::isnan(samples[p])) return;
    holes.push_back(p);
    samples[p] = coarse[p / 2];
  });
  const int sweeps = count < 1 << 20 ? 40 : 6;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (const ivec2 p : holes) {
      samples[p] = (samples.clamped(p - ivec2(1, 0)) + samples.clamped(p + ivec2(1, 0)) +
                    samples.clamped(p - ivec2(0, 1)) + samples.clamped(p + ivec2(0, 1))) /
                   4;
    }
  }
  return count;
}

}  // namespace brownian

#include "models/normal_draws.hpp"

#include "core/math/portable_math.hpp"

namespace brownian {

const std::vector<int>& normalKnots() {
  static const std::vector<int> knots = [] {
    std::vector<int> table;
    for (int octave = 0; octave < NORMAL_OCTAVES; ++octave) {
      for (int knot = 0; knot < NORMAL_KNOTS; ++knot) {
        const double tail = std::ldexp(1 + knot / (NORMAL_KNOTS - 1.0), octave - 32);
        table.push_back(nearest(portable::normalQuantile(tail) * (1 << Q24)));
      }
    }
    return table;
  }();
  return knots;
}

}  // namespace brownian

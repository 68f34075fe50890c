// The crests of the mountains that the user has drawn.
#pragma once

#include "models/features/polyline.hpp"

namespace brownian::sketch {

/// A range, a peak or a volcano.
struct Summit {
  /// A straight piece of a crest, with its heights as z.
  struct Ridge {
    vec3 from, to;
  };

  std::string title;
  float height = 0;
  float base = 0;    ///< the height of its foot
  float radius = 0;  ///< from a crest of the full height to the foot
  std::vector<Ridge> ridges;
  float rim = 0;   ///< the radius of a volcano's crater; 0 for any other
  vec2 breach{0};  ///< the direction in which that crater drains
};

/// Gives a summit its ridges, and a volcano its crater. The feature's points are at natural size, as is the map's
/// `side`.
void layCrestLines(Summit& summit, const Feature& feature, float side, std::uint64_t seed);

}  // namespace brownian::sketch

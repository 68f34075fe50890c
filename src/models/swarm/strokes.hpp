// Brush strokes, recorded with their tick so that a scene replays exactly.
#pragma once

#include <string_view>

#include "core/grid.hpp"

namespace brownian::swarm {

struct Stroke {
  int tick = 0;
  bool wall = false;
  ivec2 from{0};
  ivec2 to{0};
  int radius = 0;

  /// The cells of a world of `size` that it covers, as x + 65536 y.
  std::vector<uint> cells(ivec2 size) const;
  bool operator==(const Stroke&) const = default;
};

/// Reads "TICK seed|wall X0 Y0 X1 Y1 RADIUS; ..." into order of tick. Throws InputError.
std::vector<Stroke> parseStrokes(std::string_view text);

}  // namespace brownian::swarm

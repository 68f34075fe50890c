// The lattices on the chart. Each has a point at the chart's origin, and twice the spacing of the next finer one.
#pragma once

#include "core/math/grid.hpp"

namespace brownian::planet {

/// Level 0 is the lattice that diamond-square starts from, whose own levels lie below 0.
inline double spacingOf(int level) { return std::ldexp(90.0, level); }

/// The finest on which streams are found. It and the levels below get their ground from those streams' valleys.
constexpr int kStreamLevel = 2;
/// The finest that a flight draws.
constexpr int kFlightLevel = -3;
/// That of level 6, on which the geography is evaluated for all finer ones.
constexpr double kLocaleSpacing = 5760;

constexpr int kUnitsPerMetre = 256;

/// The squares of that side that a window touches.
inline Rect squaresOver(const Rect& window, int side) {
  const auto squareOf = [&](ivec2 p) { return ivec2(floorDivide(p.x, side), floorDivide(p.y, side)); };
  return {squareOf(window.low), squareOf(window.high - 1) + 1};
}

}  // namespace brownian::planet

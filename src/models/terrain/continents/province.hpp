// A province is one landmass with sea all around it, so its drainage can be solved alone. It is solved in stages, each
// with twice the resolution of the one before. Heights are in quarters of the relief, with the sea at 0.
//
// Unlike the other models, this works in floats. It uses only operations that IEEE 754 rounds exactly, in a fixed order
// and on one thread, so its bits are the same everywhere.
#pragma once

#include "core/math/grid.hpp"

namespace brownian::continents {

#include "kernels/drainage.glsl"

/// Stage 0 is the finest of a province, and districts have those below. A cell of stage s is 2^s of its cells wide.
constexpr int kCoarsestStage = 4;
constexpr int kFinestStage = -2;
/// The distance from one province to the next, in cells of the coarsest stage.
constexpr int kPitch = 40;
/// Rivers are graded to this height. So the sea drowns their mouths, as it has since the last ice age.
constexpr float kSeaBed = -0.3F;

/// The width of a stage's cells, in cells of stage 0.
inline float widthOf(int stage) { return static_cast<float>(1 << (stage - kFinestStage)) / (1 << -kFinestStage); }
KERNEL float lengthOf(int direction) { return stepOf(direction).x * stepOf(direction).y != 0 ? 1.41421356F : 1; }
/// A quarter of the relief in the fixed point of diamond-square. That is twice as coarse as for the other shapes, which
/// leaves room for high peaks.
constexpr int kQuarter = 1 << 19;
inline int heightOf(float quarters) { return static_cast<int>(quarters * kQuarter); }

struct Node {
  float height = 0;  ///< of the ground, or of a lake over it
  float area = 0;    ///< that drains through it, in cells of stage 0
  float uplift = 0;  ///< from near 0 on plains to 0.6 in ranges, and more under their peaks
  uint direction : 5 = OUTLET;
  uint source : 4 = NOWHERE;  ///< the direction of the longest stream that flows in

  // Only stage 0 has the rest.
  uint turns : 8 = 0;      ///< the phase of its river's meanders, counted from the sea, in Q8 turns
  uint lakeDepth : 9 = 0;  ///< in kDepthUnit
  uint flowing : 1 = 0;    ///< whether it holds water
  uint onPlain : 5 = 0;    ///< how much of it is a flood plain, in kPlainUnit
  static constexpr float kDepthUnit = 1.0F / 1024;
  static constexpr float kPlainUnit = 1.0F / 31;

  bool inLake() const { return lakeDepth > 0; }
  bool wet() const { return flowing != 0; }
  float ground() const { return height - static_cast<float>(lakeDepth) * kDepthUnit; }
  /// The uplift that shapes the land beside its stream.
  float hills() const {
    constexpr float kFlattening = 0.85F;
    return uplift * (1 - kFlattening * kPlainUnit * static_cast<float>(onPlain));
  }
};

struct Province {
  int stage = 0;
  Rect cells;  ///< of the world's lattice at that stage. The outermost are all sea
  Grid<Node> nodes;

  const Node& operator[](ivec2 cell) const { return nodes[cell - cells.low]; }
  Node& operator[](ivec2 cell) { return nodes[cell - cells.low]; }
};

}  // namespace brownian::continents

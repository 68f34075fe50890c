#pragma once

#include "models/dla/plan.hpp"

namespace brownian::dla {

/// The space that growth is kept in.
struct Container {
  Cells depths;  ///< each cell's distance from the wall, for kernels/dla_shaping.glsl
  double width = 0;
  bool painted = false;
  /// If it comes from a file: how that was placed, and for a picture its size.
  std::optional<PlacedShape> placing;
  ivec2 pixels{0};

  /// In each connected part, the place that is furthest from the wall.
  std::vector<dvec3> middles() const;
};

/// Empty if the scene has none. Throws InputError.
std::optional<Container> containerOf(const Options& options, const std::vector<Stroke>& strokes, Notes& notes);

/// Makes the plan's walkers come from those parts that hold a seed. Throws InputError if a seed lies outside.
void enclose(Plan& plan, const Container& container);

}  // namespace brownian::dla

// Rivers as curves, which belong to no lattice. Each level halves their links by midpoint displacement. That never
// moves a vertex, so a tributary that ends on one stays joined at every finer level, and no river can come to rise.
#pragma once

#include <vector>

#include "models/planet/lattices.hpp"

namespace brownian::planet {

struct Vertex {
  dvec2 place;   ///< on the chart
  vec2 tangent;  ///< a unit vector, downstream
  float height;
};

/// A cubic Hermite curve.
struct Link {
  Vertex from, to;
  float area;         ///< that it drains, in km²
  float flow;         ///< the area of humid land that would give as much water, at its end
  float flowAtStart;  ///< less than `flow` where a river is growing from its source, and 0 at the source
  uint bits;          ///< its random draw. The lowest is set in the lower half of a link
};

/// A stream holds water from this flow on.
constexpr float kLeastFlow = 5;

/// Replaces each link by its two halves.
void halve(std::vector<Link>& links);

/// Where streams end on the source of one of the rivers, that river starts with their water.
void feedSources(std::vector<Link>& rivers, const std::vector<Link>& streams);

/// The point of a level's lattice that is nearest to a place.
inline ivec2 nearestPoint(dvec2 place, double spacing) { return glm::floor(place / spacing + 0.5); }

}  // namespace brownian::planet

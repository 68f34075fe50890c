#include "io/shapes/sampling.hpp"

#include <array>

#include "analysis/point_grid.hpp"
#include "io/shapes/watertight.hpp"

namespace brownian {
namespace {

using Triangle = std::array<dvec3, 3>;

template <class Visit>
void forEachCell(const Cells& cells, Visit visit) {
  for (int z = 0; z < cells.size.z; ++z) forEach({{0, 0}, cells.size}, [&](ivec2 p) { visit(ivec3(p, z)); });
}

Triangle triangleAt(const PlacedShape& placed, std::size_t first) {
  const Mesh& mesh = placed.shape->mesh;
  const auto corner = [&](std::size_t i) { return placed.place(mesh.positions[mesh.indices[first + i]]); };
  return {corner(0), corner(1), corner(2)};
}

/// Visits the points of a cloud, or points at most `spacing` apart all over the triangles, until `visit` returns false.
template <class Visit>
void sampleSurface(const PlacedShape& placed, double spacing, Visit visit) {
  const Mesh& mesh = placed.shape->mesh;
  for (std::size_t i = 0; mesh.indices.empty() && i < mesh.positions.size(); ++i) {
    if (!visit(placed.place(mesh.positions[i]))) return;
  }
  const auto pieces = [&](dvec3 from, dvec3 to) { return static_cast<int>(glm::distance(from, to) / spacing) + 1; };
  for (std::size_t first = 0; first + placed.shape->capIndices < mesh.indices.size(); first += 3) {
    // Rows run parallel to the shortest side, so that a sliver takes few points.
    Triangle t = triangleAt(placed, first);
    while (pieces(t[1], t[2]) > min(pieces(t[0], t[1]), pieces(t[0], t[2]))) t = {t[1], t[2], t[0]};
    const int rows = max(pieces(t[0], t[1]), pieces(t[0], t[2]));
    for (int row = 0; row <= rows; ++row) {
      const dvec3 from = glm::mix(t[0], t[1], 1.0 * row / rows), to = glm::mix(t[0], t[2], 1.0 * row / rows);
      for (int count = pieces(from, to), i = 0; i <= count; ++i) {
        if (!visit(glm::mix(from, to, 1.0 * i / count))) return;
      }
    }
  }
}

/// With `whole`, the cells that are all ink; otherwise those that have any.
Cells cellsOfFigure(const PlacedShape& placed, int side, int dimensions, bool whole) {
  constexpr double kSlack = 1e-6;  // in pixels, so that rounding brings in no neighbour
  const Box box = placed.bounds(dimensions);
  const Grid<std::uint8_t>& ink = placed.shape->ink;
  Cells cells(box, side, dimensions);
  forEach({{0, 0}, cells.size}, [&](ivec2 c) {
    const auto corner = [&](int along) {
      return dvec2((ivec2(cells.low) + c + along) * side) / placed.scale + dvec2(placed.centre);
    };
    const Rect pixels{glm::floor(corner(0) + kSlack), glm::ceil(corner(1) - kSlack)};
    std::int64_t inked = 0;
    forEach(pixels.within(ink.rect()), [&](ivec2 p) { inked += ink[p]; });
    if (inked == 0 || (whole && inked < pixels.area())) return;
    for (int z = 0; z < cells.size.z; ++z) {
      const double depth = std::abs(cells.centreOf({c, z}).z) + (whole ? 0.5 * side : 0);
      cells.values[cells.indexOf({c, z})] = cells.flat() || depth <= box.high.z ? 1 : 0;
    }
  });
  return cells;
}

void markSurface(const PlacedShape& placed, Cells& cells, std::uint8_t value) {
  sampleSurface(placed, 0.25 * cells.side, [&](dvec3 p) {
    cells.values[cells.indexOf(cells.cellAt(p))] = value;
    return true;
  });
}

/// Visits each corner of the cells whose line along z meets a triangle, with the z of the meeting and the side that the
/// triangle faces. A line through an edge or a vertex meets just one of the triangles there.
template <class Visit>
void forEachPiercing(const PlacedShape& placed, const Cells& cells, Visit visit) {
  constexpr double kFine = 4096;  // coordinates are rounded to this part of a cell, and their products are then exact
  for (std::size_t first = 0; first < placed.shape->mesh.indices.size(); first += 3) {
    Triangle t = triangleAt(placed, first);
    for (dvec3& p : t) p = glm::round((p / static_cast<double>(cells.side) - dvec3(cells.low)) * kFine) / kFine;
    const dvec2 low = glm::min(glm::min(t[0], t[1]), t[2]), high = glm::max(glm::max(t[0], t[1]), t[2]);
    forEach({glm::ceil(low), glm::floor(high) + 1.0}, [&](ivec2 p) {
      dvec3 weights(0);
      int sides = 0;
      for (int i = 0; i < 3; ++i) {
        const dvec2 from = t[(i + 1) % 3], edge = dvec2(t[(i + 2) % 3]) - from;
        weights[i] = edge.x * (p.y - from.y) - edge.y * (p.x - from.x);
        sides += static_cast<int>(glm::sign(weights[i] != 0 ? weights[i] : (edge.y != 0 ? -edge.y : edge.x)));
      }
      const double area = weights.x + weights.y + weights.z;
      if (abs(sides) == 3 && area != 0) visit(p, glm::dot(weights, dvec3(t[0].z, t[1].z, t[2].z)) / area, sides / 3);
    });
  }
}

/// 1 at each corner of the cells that is inside the mesh, or in the plane under it.
Cells cornersInside(const PlacedShape& placed, Cells corners) {
  // Counting the side that each triangle faces lets parts overlap.
  const bool winds = corners.flat() || isOriented(placed.shape->mesh);
  forEachPiercing(placed, corners, [&](ivec2 p, double z, int facing) {
    std::uint8_t& value = corners.values[corners.indexOf({p, corners.flat() ? 0 : static_cast<int>(std::ceil(z))})];
    value = static_cast<std::uint8_t>(corners.flat() ? 1 : value + facing);
  });
  const int layer = corners.size.x * corners.size.y;
  for (std::size_t i = layer; i < corners.values.size(); ++i) corners.values[i] += corners.values[i - layer];
  for (std::uint8_t& value : corners.values) value = (winds ? value : value % 2) != 0 ? 1 : 0;
  return corners;
}

}  // namespace

PlacedShape PlacedShape::across(const Shape& shape, double width) {
  const dvec3 extent = shape.bounds.high - shape.bounds.low;
  const double own = extent.x > 0 ? extent.x : std::max(extent.y, extent.z);
  return {&shape, (shape.bounds.low + shape.bounds.high) / 2.0, own > 0 ? width / own : 1};
}

Box PlacedShape::bounds(int dimensions) const {
  Box box{place(shape->bounds.low), place(shape->bounds.high)};
  if (dimensions == 3 && !shape->isFigure()) return box;
  box.high.z = dimensions == 2 ? 0 : std::max(std::min(box.high.x - box.low.x, box.high.y - box.low.y) / 8, 1.0);
  box.low.z = -box.high.z;
  return box;
}

Cells cellsInside(const PlacedShape& placed, int side, int dimensions) {
  if (placed.shape->isFigure()) return cellsOfFigure(placed, side, dimensions, true);
  Cells cells(placed.bounds(dimensions), side, dimensions);
  const Cells corners = cornersInside(placed, cells);
  forEachCell(cells, [&](ivec3 c) {
    int inside = 1;
    for (int i = 0; i < 1 << dimensions && inside != 0; ++i)
      inside = corners.at(c + ivec3(i & 1, (i >> 1) & 1, i >> 2));
    cells.values[cells.indexOf(c)] = static_cast<std::uint8_t>(inside);
  });
  if (dimensions == 3) markSurface(placed, cells, 0);  // for what is thin enough to pass between the corners
  return cells;
}

std::vector<dvec3> pointsOn(const PlacedShape& placed, int dimensions, std::size_t most) {
  if (dimensions == 3 && !placed.shape->isFigure()) {
    PointGrid kept(1);
    sampleSurface(placed, 0.25, [&](dvec3 p) {
      if (!kept.anyNear(p)) kept.add(p);
      return kept.points().size() <= most;
    });
    return kept.points();
  }
  Cells cells = placed.shape->isFigure() ? cellsOfFigure(placed, 1, dimensions, false) : Cells(placed.bounds(2), 1, 2);
  if (!placed.shape->isFigure()) markSurface(placed, cells, 1);
  std::vector<dvec3> points;
  const std::vector<int> steps = cells.steps();
  forEachCell(cells, [&](ivec3 c) {
    const int index = cells.indexOf(c);
    if (cells.values[index] == 0 || points.size() > most) return;
    if (cells.flat() || std::ranges::any_of(steps, [&](int step) { return cells.values[index + step] == 0; }))
      points.push_back(cells.centreOf(c));
  });
  return points;
}

}  // namespace brownian

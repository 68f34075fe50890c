// Marching squares. What lies inside between two rows of points is a few polygons that are monotone in x.
#include "io/print/outline.hpp"

namespace brownian {

Outline::Outline(const Solid& solid, const Progress& progress, bool forRelief)
    : unit_(solid.spacing / kFine), origin_(solid.origin) {
  const ivec2 size = solid.depths.size;
  if (forRelief) innerIndices_ = Grid<uint>(size);
  std::vector<uint> below(size.x), above(size.x);  // the vertex that follows each point of a row, if there is one
  for (int y = 0; y < size.y - 1; ++y) {
    progress("Tracing the outline", 1.0 * y / size.y);
    std::swap(below, above);
    for (int x = 0, index = (y + 1) * size.x; x < size.x - 1; ++x, ++index) {
      if (solid.inside(index) != solid.inside(index + 1)) above[x] = addVertex(solid, {x, y + 1}, {1, 0});
    }
    traceRow(solid, y, below, above);
  }
}

uint Outline::addVertex(const Solid& solid, ivec2 point, ivec2 step) {
  const float part = solid.crossing(solid.depths.indexOf({point, 0}), solid.depths.indexOf({point + step, 0}));
  vertices_.push_back(point * kFine + step * nearest(part * kFine));
  next_.push_back(0);
  return static_cast<uint>(next_.size()) - 1;
}

void Outline::traceRow(const Solid& solid, int y, const std::vector<uint>& below, const std::vector<uint>& above) {
  std::vector<Corner> polygon;
  uint right = 0;
  for (int x = 0; x < solid.depths.size.x - 1; ++x) {
    const uint corners = solid.cornersAt(solid.depths.indexOf({x, y, 0}));
    if (corners == 15) coverCell(solid, {x, y}, {});
    if (corners == 0 || corners == 15) continue;
    // Corners and sides, counter-clockwise from the lower left.
    const std::array inside{(corners & 1) != 0, (corners & 2) != 0, (corners & 8) != 0, (corners & 4) != 0};
    const uint left = right;
    if (inside[1] != inside[2]) right = addVertex(solid, {x + 1, y}, {0, 1});
    const std::array sides{below[x], right, above[x], left};
    coverCell(solid, {x, y}, sides);
    uint leaving = 0, entering = 0;
    for (int side = 0; side < 4; ++side) {
      if (inside[side] != inside[(side + 1) % 4]) (inside[side] ? leaving : entering) = sides[side];
    }
    next_[leaving] = entering;

    const bool onLower = inside[0] != inside[1], onUpper = inside[2] != inside[3];
    if (onLower) polygon.push_back({below[x], false});
    if (onUpper) polygon.push_back({above[x], true});
    if (onLower && onUpper && vertices_[above[x]].x < vertices_[below[x]].x)
      std::swap(polygon.back(), polygon.end()[-2]);
    if (inside[1] != inside[2]) polygon.push_back({right, inside[1]});
    if (!inside[1] && !inside[2]) fill(std::exchange(polygon, {}));
  }
}

/// What lies inside a cell is convex, so a fan covers it.
void Outline::coverCell(const Solid& solid, ivec2 cell, const std::array<uint, 4>& sides) {
  if (innerIndices_.empty()) return;
  const std::array corners{cell, cell + ivec2(1, 0), cell + 1, cell + ivec2(0, 1), cell};
  const auto inside = [&](ivec2 p) { return solid.inside(solid.depths.indexOf({p, 0})); };
  std::vector<uint> fan;
  for (int side = 0; side < 4; ++side) {
    if (inside(corners[side])) {
      uint& index = innerIndices_[corners[side]];
      if (index == 0) {
        index = kInner | static_cast<uint>(innerVertices_.size());
        innerVertices_.push_back(corners[side] * kFine);
      }
      fan.push_back(index);
    }
    if (inside(corners[side]) != inside(corners[side + 1])) fan.push_back(sides[side]);
  }
  for (std::size_t i = 2; i < fan.size(); ++i)
    reliefTriangles_.insert(reliefTriangles_.end(), {fan[0], fan[i - 1], fan[i]});
}

std::int64_t Outline::turn(uint a, uint b, uint c) const {
  const ivec2 first = vertices_[b] - vertices_[a], second = vertices_[c] - vertices_[a];
  return std::int64_t{first.x} * second.y - std::int64_t{first.y} * second.x;
}

/// The corners are in order of x (Garey, Johnson, Preparata and Tarjan, 1978).
void Outline::fill(const std::vector<Corner>& polygon) {
  const auto addTriangle = [&](uint a, uint b, uint c) {
    if (turn(a, b, c) < 0) std::swap(b, c);
    triangles_.insert(triangles_.end(), {a, b, c});
  };
  std::vector<Corner> waiting{polygon[0], polygon[1]};
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    const Corner corner = polygon[i];
    if (corner.upper != waiting.back().upper || i + 1 == polygon.size()) {
      for (std::size_t k = 1; k < waiting.size(); ++k)
        addTriangle(waiting[k - 1].vertex, waiting[k].vertex, corner.vertex);
      waiting.erase(waiting.begin(), waiting.end() - 1);
    }
    for (; waiting.size() > 1; waiting.pop_back()) {
      const uint a = waiting.end()[-2].vertex, b = waiting.back().vertex;
      if (turn(a, b, corner.vertex) * (corner.upper ? -1 : 1) <= 0) break;
      addTriangle(a, b, corner.vertex);
    }
    waiting.push_back(corner);
  }
}

Mesh Outline::extruded(double depth) const {
  return closedBy(triangles_, [=](dvec2) { return depth; });
}

Mesh Outline::embossed(const std::function<double(dvec2)>& heightAt) const {
  return closedBy(reliefTriangles_, heightAt);
}

Mesh Outline::closedBy(const std::vector<uint>& top, const std::function<double(dvec2)>& heightAt) const {
  const auto count = static_cast<uint>(vertices_.size());
  Mesh mesh;
  for (const ivec2 vertex : vertices_) mesh.positions.emplace_back(dvec2(vertex) * unit_, 0);
  for (const std::vector<ivec2>* list : {&vertices_, &innerVertices_}) {
    for (const dvec2 vertex : *list) mesh.positions.emplace_back(vertex * unit_, heightAt(origin_ + vertex * unit_));
  }
  mesh.indices.assign(triangles_.rbegin(), triangles_.rend());
  for (const uint vertex : top) mesh.indices.push_back(vertex < kInner ? vertex + count : vertex - kInner + 2 * count);
  for (uint from = 0; from < count; ++from) {
    const uint to = next_[from];
    mesh.indices.insert(mesh.indices.end(), {from, to, to + count, from, to + count, from + count});
  }
  return mesh;
}

std::vector<std::vector<ivec2>> Outline::vertexLoops() const {
  std::vector<std::vector<ivec2>> all;
  std::vector<bool> taken(vertices_.size());
  for (uint first = 0; first < taken.size(); ++first) {
    if (!taken[first]) all.emplace_back();
    for (uint vertex = first; !taken[vertex]; vertex = next_[vertex]) {
      taken[vertex] = true;
      all.back().push_back(vertices_[vertex]);
    }
  }
  return all;
}

std::vector<PenStroke> Outline::loops() const {
  std::vector<PenStroke> strokes;
  for (const std::vector<ivec2>& loop : vertexLoops()) {
    PenStroke& stroke = strokes.emplace_back();
    for (std::size_t i = 0; i <= loop.size(); ++i) stroke.emplace_back(dvec2(loop[i % loop.size()]) * unit_);
  }
  return strokes;
}

void Outline::writeSvg(OutputFile& file) const {
  constexpr double kMargin = 1;  // millimetres
  ivec2 low = vertices_[0], high = low;
  for (const ivec2 vertex : vertices_) {
    low = glm::min(low, vertex);
    high = glm::max(high, vertex);
  }
  const dvec2 size = dvec2(high - low) * unit_ + 2 * kMargin;
  file.print(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.3f}mm" height="{1:.3f}mm" viewBox="0 0 {0:.3f} {1:.3f}">)"
      "\n"
      R"(<path fill="none" stroke="#000000" stroke-width="0.1" d=")",
      size.x, size.y);
  for (const std::vector<ivec2>& loop : vertexLoops()) {
    for (char lead = 'M'; const ivec2 vertex : loop) {
      const dvec2 place = dvec2(vertex.x - low.x, high.y - vertex.y) * unit_ + kMargin;
      file.print("{}{:.3f},{:.3f}", std::exchange(lead, ' '), place.x, place.y);
    }
    file.write("Z\n");
  }
  file.write("\"/>\n</svg>\n");
}

}  // namespace brownian

#pragma once

#include "analysis/branches.hpp"

namespace brownian {

/// Squares or cubes. Cell c starts at (low + c) * side.
struct Cells {
  /// Enough for the box and a margin of empty cells. In the plane there is one layer.
  Cells(const Box& box, int cellSide, int dimensions);
  Cells() = default;

  int side = 1;
  ivec3 low{0};
  ivec3 size{0};
  std::vector<std::uint8_t> values;

  bool flat() const { return size.z == 1; }
  bool has(ivec3 c) const { return glm::clamp(c, ivec3(0), size - 1) == c; }
  int indexOf(ivec3 c) const { return c.x + size.x * (c.y + size.y * c.z); }
  ivec3 cellOf(int index) const { return {index % size.x, index / size.x % size.y, index / size.x / size.y}; }
  ivec3 cellAt(dvec3 p) const { return ivec3(glm::floor(p / static_cast<double>(side))) * axes() - low; }
  dvec3 centreOf(ivec3 c) const { return (dvec3(low + c) + 0.5) * dvec3(axes() * side); }
  /// 0 outside.
  int at(ivec3 c) const { return has(c) ? values[indexOf(c)] : 0; }
  /// From a cell's index to those of the cells that share a side with it.
  std::vector<int> steps() const;
  /// Empties the connected part that holds cell `first`, and returns its cells. The margin must be empty.
  std::vector<int> takePart(int first);

 private:
  ivec3 axes() const { return {1, 1, flat() ? 0 : 1}; }
};

}  // namespace brownian

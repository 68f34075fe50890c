#include "analysis/cells.hpp"

#include <utility>

namespace brownian {

Cells::Cells(const Box& box, int cellSide, int dimensions)
    : side(cellSide),
      low(glm::floor(box.low / static_cast<double>(side)) - 1.0),
      size(ivec3(glm::floor(box.high / static_cast<double>(side))) + 2 - low) {
  if (dimensions == 2) {
    low.z = 0;
    size.z = 1;
  }
  values.resize(static_cast<std::size_t>(size.x) * size.y * size.z);
}

std::vector<int> Cells::steps() const {
  if (flat()) return {-1, 1, -size.x, size.x};
  return {-1, 1, -size.x, size.x, -size.x * size.y, size.x * size.y};
}

std::vector<int> Cells::takePart(int first) {
  const std::vector<int> around = steps();
  std::vector<int> part;
  const auto take = [&](int index) {
    if (std::exchange(values[index], 0) != 0) part.push_back(index);
  };
  take(first);
  for (std::size_t next = 0; next < part.size();) {
    const int from = part[next++];
    for (const int step : around) take(from + step);
  }
  return part;
}

}  // namespace brownian

// Rectangles of samples. x grows with the column, y with the row, and row 0 is north.
#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>
#include <new>
#include <span>
#include <utility>
#include <vector>

#include "core/math/kernel.hpp"

namespace brownian {

/// The samples from `low` up to, but not including, `high`.
struct Rect {
  ivec2 low{0};
  ivec2 high{0};

  static Rect at(ivec2 corner, ivec2 size) { return {corner, corner + size}; }
  ivec2 size() const { return high - low; }
  std::int64_t area() const { return std::int64_t{size().x} * size().y; }
  bool empty() const { return high.x <= low.x || high.y <= low.y; }
  bool contains(ivec2 p) const { return p.x >= low.x && p.y >= low.y && p.x < high.x && p.y < high.y; }
  Rect grown(int before, int after) const { return {low - before, high + after}; }
  Rect moved(ivec2 by) const { return {low + by, high + by}; }
  Rect within(const Rect& other) const { return {glm::max(low, other.low), glm::min(high, other.high)}; }
  /// The least that holds both.
  Rect with(const Rect& other) const {
    return empty() ? other : (other.empty() ? *this : Rect{glm::min(low, other.low), glm::max(high, other.high)});
  }
  bool operator==(const Rect&) const = default;
};

/// The steps to the neighbours of a cell: four across its sides, and then four across its corners.
constexpr std::array<ivec2, 8> kAround{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

/// Cuts `whole` into pieces of at most `size`, row by row.
inline std::vector<Rect> cut(const Rect& whole, ivec2 size) {
  std::vector<Rect> pieces;
  for (int y = whole.low.y; y < whole.high.y; y += size.y) {
    for (int x = whole.low.x; x < whole.high.x; x += size.x) pieces.push_back(Rect::at({x, y}, size).within(whole));
  }
  return pieces;
}

/// Hands out zeroed memory without writing to it, so that a large array costs only the pages that get used.
template <class T>
struct ZeroAllocator {
  using value_type = T;
  ZeroAllocator() = default;
  template <class U>
  explicit ZeroAllocator(const ZeroAllocator<U>& /*other*/) {}
  T* allocate(std::size_t count) {
    if (void* memory = std::calloc(count, sizeof(T))) return static_cast<T*>(memory);
    throw std::bad_alloc();
  }
  void deallocate(T* memory, std::size_t /*count*/) { std::free(memory); }
  template <class U>
  void construct(U* /*element*/) {}
  bool operator==(const ZeroAllocator&) const = default;
};

/// Zero when constructed with a size. Elements regained by shrinking and growing keep their old values.
template <class T>
using ZeroVector = std::vector<T, ZeroAllocator<T>>;

/// Somebody else's samples.
template <class T>
struct GridView {
  T* first = nullptr;
  std::ptrdiff_t stride = 0;

  T* row(int y) const { return first + y * stride; }
  GridView from(ivec2 corner) const { return {row(corner.y) + corner.x, stride}; }
};

template <class T>
class Grid {
 public:
  Grid() = default;
  explicit Grid(ivec2 size) : size_(size), samples_(static_cast<std::size_t>(size.x) * size.y) {}

  ivec2 size() const { return size_; }
  Rect rect() const { return {{0, 0}, size_}; }
  bool empty() const { return samples_.empty(); }
  T* row(int y) { return samples_.data() + static_cast<std::size_t>(y) * size_.x; }
  const T* row(int y) const { return samples_.data() + static_cast<std::size_t>(y) * size_.x; }
  T& operator[](ivec2 p) { return row(p.y)[p.x]; }
  const T& operator[](ivec2 p) const { return row(p.y)[p.x]; }
  /// The nearest sample inside the grid.
  const T& clamped(ivec2 p) const { return (*this)[glm::clamp(p, ivec2(0), size_ - 1)]; }
  std::span<T> all() { return samples_; }
  std::span<const T> all() const { return samples_; }
  GridView<T> view() { return {samples_.data(), size_.x}; }
  void flipRows() {
    for (int y = 0; y < size_.y / 2; ++y) std::swap_ranges(row(y), row(y) + size_.x, row(size_.y - 1 - y));
  }
  bool operator==(const Grid&) const = default;

 private:
  ivec2 size_{0};
  ZeroVector<T> samples_;
};

/// Calls `visit` with each point of `rect`, row by row.
template <class Visit>
void forEach(const Rect& rect, Visit visit) {
  for (int y = rect.low.y; y < rect.high.y; ++y) {
    for (int x = rect.low.x; x < rect.high.x; ++x) visit(ivec2(x, y));
  }
}

/// Linear interpolation between the four points around `place`, whose values `at` gives.
template <class Place, class At>
auto interpolate(Place place, At at) {
  const ivec2 low = glm::floor(place);
  const vec2 part = place - Place(low);
  return glm::mix(glm::mix(at(low), at(low + ivec2(1, 0)), part.x),
                  glm::mix(at(low + ivec2(0, 1)), at(low + 1), part.x), part.y);
}

/// A grid whose sample at p is `sampleAt(p)`.
template <class SampleAt>
auto tabulate(ivec2 size, SampleAt sampleAt) {
  Grid<std::decay_t<decltype(sampleAt(size))>> grid(size);
  forEach(grid.rect(), [&](ivec2 p) { grid[p] = sampleAt(p); });
  return grid;
}

}  // namespace brownian

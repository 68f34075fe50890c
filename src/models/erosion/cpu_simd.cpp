// Erosion in vectors and threads, with each part of a cell in a plane of its own.
#include <array>
#include <atomic>

#include "core/system/parallel.hpp"
#include "models/erosion/erosion.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/erosion/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::erosion::HWY_NAMESPACE {
namespace {

struct Planes {
  Planes() = default;
  explicit Planes(ivec2 size) { parts.fill(Grid<int>(size)); }
  ivec4 at(ivec2 p) const { return {parts[0][p], parts[1][p], parts[2][p], parts[3][p]}; }
  void set(ivec2 p, ivec4 cell) {
    for (int part = 0; part < 4; ++part) parts[part][p] = cell[part];
  }
  std::array<Grid<int>, 4> parts;
};

/// Cells `first` up to `end` of a row, none of them on the border.
void erodeInterior(const ErosionRules rules, int y, int first, int end, const Planes& before, Planes& after) {
  const int *ground = before.parts[0].row(y), *load = before.parts[1].row(y), *water = before.parts[2].row(y),
            *cover = before.parts[3].row(y);
  int *newGround = after.parts[0].row(y), *newLoad = after.parts[1].row(y), *newWater = after.parts[2].row(y),
      *newCover = after.parts[3].row(y);
  const std::ptrdiff_t stride = rules.size.x;
  const uvec2 key = itemKey(rules.key, y);
  INDEPENDENT_ITERATIONS
  for (int x = first; x < end; ++x) {
    const ivec4 cell(ground[x], load[x], water[x], cover[x]);
    Neighbourhood around = beginCell(cell, draw(key, x));
#define ADD_NEIGHBOUR(which, dx, dy)                                                                             \
  addNeighbour(rules, around, cell,                                                                              \
               {ground[(dy)*stride + x + (dx)], load[(dy)*stride + x + (dx)], water[(dy)*stride + x + (dx)], 0}, \
               which, dx, dy);
    FOR_NEIGHBOURS(ADD_NEIGHBOUR)
#undef ADD_NEIGHBOUR
    const ivec4 next = finishCell(rules, around, cell, false);
    newGround[x] = next.x;
    newLoad[x] = next.y;
    newWater[x] = next.z;
    newCover[x] = next.w;
  }
}

std::int64_t erodeRow(const ErosionRules& rules, int y, const Planes& before, Planes& after) {
  constexpr int kLanes = 16;
  const int last = rules.size.x - 1;
  const bool vectors = y > 0 && y < rules.size.y - 1 && last > kLanes;
  if (vectors) {  // the last vector overlaps the one before it, which spares a scalar tail
    erodeInterior(rules, y, 1, 1 + (last - 1) / kLanes * kLanes, before, after);
    erodeInterior(rules, y, last - kLanes, last, before, after);
  }
  std::int64_t lost = 0;
  for (int x = 0; x <= last; x += vectors ? last : 1) {
    lost += loadLost(before.at({x, y}));
    after.set({x, y}, erodeCell(rules, {x, y}, [&](ivec2 p) { return before.at(p); }));
  }
  return lost;
}

class CpuErosion final : public HostErosion {
 public:
  CpuErosion(const HeightField& input, const Settings& settings) : HostErosion(input, settings) {}

 private:
  void keep(const Cells& cells) override {
    before_ = after_ = Planes(cells.size());
    forEach(cells.rect(), [&](ivec2 p) { before_.set(p, cells[p]); });
  }
  Cells cells() override {
    return tabulate(before_.parts[0].size(), [&](ivec2 p) { return before_.at(p); });
  }

  std::int64_t step(const ErosionRules& rules, int count) override {
    const int parts = clamp(rules.size.x * rules.size.y >> 15, 1, threadCount());
    std::atomic<std::int64_t> lost{0};
    for (; count > 0; --count) {
      parallelFor(parts, [&](int part) {
        std::int64_t sum = 0;
        for (int y = rules.size.y * part / parts; y < rules.size.y * (part + 1) / parts; ++y)
          sum += erodeRow(rules, y, before_, after_);
        lost += sum;
      });
      std::swap(before_, after_);
    }
    return lost;
  }

  Planes before_;
  Planes after_;
};

}  // namespace

std::unique_ptr<Run> startVectors(const HeightField& input, const Settings& settings) {
  return std::make_unique<CpuErosion>(input, settings);
}

}  // namespace brownian::erosion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::erosion {

HWY_EXPORT(startVectors);

std::unique_ptr<Run> startCpu(const HeightField& input, const Settings& settings) {
  return HWY_DYNAMIC_DISPATCH(startVectors)(input, settings);
}

}  // namespace brownian::erosion
#endif

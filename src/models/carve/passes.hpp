// The kernels of carving, as members of a class that holds their planes.
#pragma once

#include "models/carve/routing.hpp"
#include "models/carve/schedule.hpp"

namespace brownian::carve {

/// Unless `kChecked`, a kernel must stay clear of the planes' edges.
template <bool kChecked>
class Passes {
 public:
  Passes(const CarveRules& rulesOfScale, bool wraps, std::span<Grid<int>* const> planes)
      : rules(rulesOfScale), wraps_(wraps) {
    for (std::size_t i = 0; i < planes.size(); ++i) planes_[i] = {planes[i]->row(0), planes[i]->size()};
  }

 private:
  KERNEL int& cellOf(int plane, ivec2 p) const {
    const View& view = planes_[plane];
    if constexpr (kChecked) p = folded(p, view.size, wraps_);
    return view.cells[p.y * view.size.x + p.x];
  }
  KERNEL int at(int plane, ivec2 p) const { return cellOf(plane, p); }
  KERNEL void put(int plane, ivec2 p, int value) const { cellOf(plane, p) = value; }
  /// Does nothing beyond the edge.
  KERNEL void raise(int plane, ivec2 p, int value) const {
    if (wraps_ || Rect{{0, 0}, rules.size}.contains(p)) put(plane, p, max(at(plane, p), value));
  }
  KERNEL bool isEdge(ivec2 p) const { return kChecked && !wraps_ && !Rect{{1, 1}, rules.size - 1}.contains(p); }
  KERNEL ivec2 inward(ivec2 p) const { return isEdge(p) ? glm::max(glm::min(p, rules.size - 2), 1) : p; }

  struct View {
    int* cells;
    ivec2 size;
  };
  CarveRules rules;  // NOLINT(readability-identifier-naming): the kernels' name for it
  bool wraps_;
  std::array<View, kMostPlanesOfATask> planes_{};

 public:
#include "kernels/carve_rounds.glsl"
#include "kernels/carve_scales.glsl"
#include "kernels/carve_water.glsl"
};

/// Runs a pass on some of the cells, one after another.
void runChecked(Job job, const CarveRules& rules, bool wraps, std::span<Grid<int>* const> planes, const Rect& cells);

}  // namespace brownian::carve

#include "models/features/edited_field.hpp"

#include "core/system/parallel.hpp"
#include "models/pipeline/cone_dilation.hpp"

namespace brownian {

const Grid<float>& EditedField::distancesToKept() {
  if (toKept_.empty() && !(field_.channels.water.empty() && field_.channels.landUse.empty()))
    toKept_ = distancesTimes(1, {.size = layout().size, .spacing = layout().spacing},
                             [&](ivec2 p) { return waterAt(p) > 0 || isBuilt(p); });
  return toKept_;
}

void EditedField::swapWith(Patch& patch) {
  const Rect& rect = patch.rect;
  const auto swapRows = [&](auto& part, auto& whole) {
    for (int y = 0; y < part.size().y; ++y)
      std::swap_ranges(part.row(y), part.row(y) + rect.size().x, &whole[rect.low + ivec2(0, y)]);
  };
  forEach(patch.landUse.rect(), [&](ivec2 p) {
    if (vec2(patch.landUse[p]) != vec2(field_.channels.landUse[rect.low + p])) toKept_ = {};
  });
  swapRows(patch.heights, field_.samples);
  swapRows(patch.water, field_.channels.water);
  swapRows(patch.landUse, field_.channels.landUse);
  changed_ = changed_.with(rect);
}

void EditedField::edit(const std::vector<Rect>& tiles, const std::function<void(int, Patch&)>& change) {
  std::vector<Patch> patches(tiles.size());
  parallelFor(static_cast<int>(tiles.size()), [&](int index) {
    const Rect& rect = tiles[index];
    const auto copy = [&](const auto& map) {
      return tabulate(map.empty() ? ivec2(0) : rect.size(), [&](ivec2 p) { return map[rect.low + p]; });
    };
    patches[index] = {rect, copy(field_.samples), copy(field_.channels.water), copy(field_.channels.landUse)};
    change(index, patches[index]);
  });
  const Rect inner = field_.samples.rect().grown(-1, -1);
  for (Patch& patch : patches) {
    if (layout().unitRange || layout().period.x != 0) {
      forEach(patch.rect, [&](ivec2 p) {
        if (patch.heights[p - patch.rect.low] == field_.samples[p]) return;
        field_.layout.unitRange = false;
        if (!inner.contains(p)) field_.layout.period = ivec2(0);
      });
    }
    swapWith(replaced_.emplace_back(std::move(patch)));
  }
}

void EditedField::mark() {
  replaced_.clear();
  layoutBefore_ = field_.layout;
}

void EditedField::undo() {
  for (; !replaced_.empty(); replaced_.pop_back()) swapWith(replaced_.back());
  field_.layout = layoutBefore_;
}

}  // namespace brownian

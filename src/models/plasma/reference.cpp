// The plasma fractal. A rectangle splits into four. The midpoints of its edges are the means of their corners, and
// its centre is the mean of all four plus a displacement that shrinks with its size. A pixel is the mean of its
// corners.
#include "models/plasma/plasma.hpp"

namespace brownian::plasma {
namespace {

struct Divider {
  const PlasmaRules& rules;
  Rect window;
  GridView<float> samples;

  void divide(const Rect& rect, ivec4 corners, int depth) const {
    if (rect.within(window).empty()) return;
    const ivec2 size = rect.size();
    if (size.x <= 1 && size.y <= 1) {
      *samples.from(rect.low - window.low).first = static_cast<float>(meanOfCorners(corners));
      return;
    }
    const int centre = plasmaCentre(corners, plasmaRowKey(rules.key, depth, rect.low.y), rect.low.x, size.x, size.y,
                                    depth < rules.levels ? rules.roughness : 0);
    const ivec2 split = rect.low + size / 2;
    divide({rect.low, split}, quarter(corners, centre, false, false), depth + 1);
    divide({{split.x, rect.low.y}, {rect.high.x, split.y}}, quarter(corners, centre, true, false), depth + 1);
    divide({{rect.low.x, split.y}, {split.x, rect.high.y}}, quarter(corners, centre, false, true), depth + 1);
    divide({split, rect.high}, quarter(corners, centre, true, true), depth + 1);
  }
};

}  // namespace

void readReference(const PlasmaRules& rules, const Rect& window, GridView<float> samples) {
  Divider{rules, window, samples}.divide({{0, 0}, rules.size}, outerCorners(rules.key), 0);
}

}  // namespace brownian::plasma

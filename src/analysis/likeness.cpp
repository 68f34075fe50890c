#include "analysis/likeness.hpp"

#include "core/invariant.hpp"

namespace brownian {

Unlikeness unlikenessOf(const Grid<Pixel>& a, const Grid<Pixel>& b) {
  INVARIANT(a.size() == b.size());
  constexpr int kReach = 3;
  Unlikeness found{.image = Grid<Pixel>(a.size())};
  forEach(a.rect(), [&](ivec2 centre) {
    const Rect patch = Rect{centre, centre}.grown(kReach, kReach + 1).within(a.rect());
    vec3 sum(0);
    forEach(patch, [&](ivec2 p) { sum += vec3(a[p]) - vec3(b[p]); });
    const vec3 gap = glm::abs(sum) / static_cast<float>(patch.area());
    const double apart = std::max({gap.r, gap.g, gap.b});
    found.mean += apart / static_cast<double>(a.rect().area());
    found.worst = std::max(found.worst, apart);
    found.image[centre] = toPixel(vec3(a[centre].g / 1024.0F) + vec3(apart / Unlikeness::kWorstAllowed, 0, 0));
  });
  return found;
}

Grid<Pixel> evidenceOf(const Grid<Pixel>& a, const Grid<Pixel>& b) {
  const Grid<Pixel> difference = unlikenessOf(a, b).image;
  const std::array panes{&a, &b, &difference};
  return tabulate(a.size() * ivec2(panes.size(), 1), [&](ivec2 p) { return (*panes[p.x / a.size().x])[p % a.size()]; });
}

}  // namespace brownian

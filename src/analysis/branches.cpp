#include "analysis/branches.hpp"

#include <numbers>

#include "core/invariant.hpp"

namespace brownian {
namespace {

/// A main branch starts where a subtree of at least a hundredth of the set leaves a larger sibling, or a seed.
void numberBranches(const ParticleSet& set, std::vector<float>& shade) {
  const std::vector<int> carried = subtreeSizes(set);
  const int count = static_cast<int>(carried.size());
  int branches = 0;
  for (int i = 0; i < count; ++i) {
    const int parent = set.parent(i);
    const bool starts = parent < 0 || (carried[i] > count / 100 && 2 * carried[i] <= carried[parent]);
    shade[i] = starts ? static_cast<float>(std::fmod(++branches * std::numbers::phi, 1.0)) : shade[parent];
  }
}

}  // namespace

Box boundsOf(const ParticleSet& set) {
  Box box{set.position(0), set.position(0)};
  for (std::size_t i = 1; i < set.particles.size(); ++i)
    box = {glm::min(box.low, set.position(i)), glm::max(box.high, set.position(i))};
  return box;
}

ParticleSet particlesOf(const Lattice& lattice) {
  std::vector<ivec2> cells;
  forEach(lattice.cells.rect(), [&](ivec2 p) {
    if (lattice.cells[p] > 0) cells.push_back(p);
  });
  std::ranges::stable_sort(cells, {}, [&](ivec2 p) { return lattice.cells[p]; });
  ParticleSet set;
  Grid<int> numbers(lattice.cells.size());  // from 1
  for (const ivec2 cell : cells) {
    int parent = 0;
    forEach(Rect{cell - 1, cell + 2}.within(numbers.rect()), [&](ivec2 p) {
      if (lattice.cells[p] < lattice.cells[cell]) parent = max(parent, numbers[p]);
    });
    set.particles.emplace_back(cell * ivec2(1, -1) * ParticleSet::kDiameter, 0, parent - 1);
    numbers[cell] = static_cast<int>(set.particles.size());
  }
  return set;
}

std::vector<int> subtreeSizes(const ParticleSet& set) {
  std::vector<int> sizes(set.particles.size(), 1);
  for (std::size_t i = sizes.size(); i-- > 0;) {
    INVARIANT(set.parent(i) < static_cast<int>(i));
    if (set.parent(i) >= 0) sizes[set.parent(i)] += sizes[i];
  }
  return sizes;
}

std::vector<int> loadsOf(const ParticleSet& set) {
  std::vector<int> loads = subtreeSizes(set);
  for (int i = set.strike; i >= 0; i = set.parent(i)) loads[i] += static_cast<int>(loads.size());
  return loads;
}

std::vector<float> shades(const ParticleSet& set, ColourBy by) {
  std::vector<float> shade(set.particles.size());
  if (by == ColourBy::Hits) return shade;
  if (by == ColourBy::Branch) {
    numberBranches(set, shade);
    return shade;
  }
  if (by == ColourBy::Subtree) {
    std::ranges::transform(loadsOf(set), shade.begin(),
                           [](int size) { return std::sqrt(std::log(static_cast<float>(size))); });
  } else {
    for (std::size_t i = 0; i < shade.size(); ++i) {
      shade[i] = by == ColourBy::Age ? static_cast<float>(i) : (set.parent(i) < 0 ? 0 : shade[set.parent(i)] + 1);
    }
  }
  const float largest = std::max(std::ranges::max(shade), 1.0F);
  for (float& value : shade) value /= largest;
  return shade;
}

std::vector<float> shadesOfHits(const ParticleSet& set, std::vector<float> hits) {
  constexpr float kRange = 300;  // from the most to where the scale turns linear
  hits.resize(std::min(hits.size(), set.particles.size()));
  const Box box = boundsOf(set);
  const int last = static_cast<int>(hits.size()) - 1;
  const double link = set.parent(last) < 0 ? 1 : glm::distance(set.position(last), set.position(set.parent(last)));
  const auto passed =
      static_cast<float>(std::exp(-link * 200 / std::max({box.high.x - box.low.x, box.high.y - box.low.y, 1.0})));
  for (int i = last; i > 0; --i) {
    if (set.parent(i) >= 0) hits[set.parent(i)] += passed * hits[i];
  }
  for (int i = 0; i <= last; ++i) {
    if (set.parent(i) >= 0) hits[i] += passed * (hits[set.parent(i)] - passed * hits[i]);
  }
  const float unit = std::max(std::ranges::max(hits), 1.0F) / kRange;
  for (float& value : hits) value = value > unit / 256 ? std::log1p(value / unit) / std::log1p(kRange) : 0;
  return hits;
}

std::vector<Joint> skeletonOf(const ParticleSet& set) {
  constexpr float kFlare = 1.35F;  // of a side branch where it leaves
  const std::vector<int> carried = loadsOf(set);
  const int count = static_cast<int>(carried.size());
  std::vector<int> heirs(count, -1);  // the child that carries most, and so continues the branch
  for (int i = 0; i < count; ++i) {
    const int parent = set.parent(i);
    if (parent >= 0 && (heirs[parent] < 0 || carried[i] > carried[heirs[parent]])) heirs[parent] = i;
  }
  // A filter that runs outward lags behind the branch, and the same one run inward makes that good.
  std::vector<Joint> joints(count);
  std::vector<float> pull(count);
  for (int i = 0; i < count; ++i) {
    const int parent = set.parent(i);
    const float radius = std::max(branchRadius(carried[i]), parent < 0 ? kSeedRadius : 0);
    joints[i] = {set.position(i), radius, radius};
    if (parent < 0) continue;
    pull[i] =
        std::exp(-static_cast<float>(glm::distance(set.position(i), set.position(parent))) / (0.3F + 1.6F * radius));
    joints[i].position = glm::mix(joints[i].position, joints[parent].position, pull[i]);
    joints[i].rootRadius = std::min(joints[parent].radius, kFlare * radius);
  }
  for (int i = count; i-- > 0;) {
    if (heirs[i] >= 0) joints[i].position = glm::mix(joints[i].position, joints[heirs[i]].position, pull[i]);
  }
  return joints;
}

}  // namespace brownian

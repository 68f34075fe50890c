// The tree structure of a particle set. Parents are always born before their children.
#pragma once

#include "core/look/look.hpp"
#include "core/results/result.hpp"

namespace brownian {

struct Box {
  dvec3 low{0};
  dvec3 high{0};

  Box with(const Box& other) const { return {glm::min(low, other.low), glm::max(high, other.high)}; }
};

/// Around the centres, in diameters.
Box boundsOf(const ParticleSet& set);

/// The cells of a lattice in their order of birth, with y up. Each one's parent is its newest neighbour that is older.
ParticleSet particlesOf(const Lattice& lattice);

/// How many particles each one carries, itself included.
std::vector<int> subtreeSizes(const ParticleSet& set);

/// What each one is drawn as carrying: its subtree, and on the main channel of a discharge that has struck, also the
/// charge of the whole set, which the return stroke drains through it.
std::vector<int> loadsOf(const ParticleSet& set);

/// A number from 0 to 1 per particle. Hits are not known from the tree, so they give 0.
std::vector<float> shades(const ParticleSet& set, ColourBy by);
/// The same for as many particles as have `hits`. Those are pooled along the branches over a 200th of the cluster's
/// width, and their scale is logarithmic, since a tip takes thousands of times what a fjord does.
std::vector<float> shadesOfHits(const ParticleSet& set, std::vector<float> hits);

/// The radius, in diameters, of a branch that carries `carried` particles.
inline float branchRadius(int carried) { return 0.28F * std::pow(static_cast<float>(carried), 0.21F); }

/// The end of a limb, which tapers to here from the joint of the particle's parent.
struct Joint {
  vec3 position;
  float radius;
  float rootRadius;  ///< at the parent's end
};
/// Seeds of this radius leave no gap between them.
constexpr float kSeedRadius = 0.8F;

/// A joint for each particle. The zigzag of a branch is smoothed over about its own thickness; seeds stay in place.
std::vector<Joint> skeletonOf(const ParticleSet& set);

}  // namespace brownian

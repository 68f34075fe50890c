// The tree structure of a particle set. Parents are always born before their children.
#pragma once

#include "core/look.hpp"
#include "core/result.hpp"

namespace brownian {

struct Box {
  dvec3 low{0};
  dvec3 high{0};
};

/// Around the centres, in diameters.
Box boundsOf(const ParticleSet& set);

/// How many particles each one carries, itself included.
std::vector<int> subtreeSizes(const ParticleSet& set);

/// A number from 0 to 1 per particle.
std::vector<float> shades(const ParticleSet& set, ColourBy by);

/// The radius, in diameters, of a branch that carries `carried` particles.
inline float branchRadius(int carried) { return 0.28F * std::pow(static_cast<float>(carried), 0.21F); }

}  // namespace brownian

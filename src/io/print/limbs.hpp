// A cluster as one connected piece, at the size of a print.
#pragma once

#include "analysis/branches.hpp"

namespace brownian {

/// In millimetres.
struct ClusterPrint {
  double width = 150;  ///< the longest side
  double leastThickness = 0.8;
  double depth = 3;  ///< of a flat one
};

struct Limb {
  vec3 from;
  vec3 to;
  float fromRadius;
  float toRadius;
};

/// In millimetres. Struts join trees that grew apart, by the shortest ways. With `flat`, the set is seen along z.
/// Throws InputError.
std::vector<Limb> limbsOf(const ParticleSet& set, ClusterShape shape, const ClusterPrint& print, bool flat);

/// Scales them to the print, and thickens those that are too thin. Returns the scale.
double fitToPrint(std::vector<Limb>& limbs, const ClusterPrint& print);

/// Around their surfaces.
Box boundsOf(const std::vector<Limb>& limbs);

/// Throws InputError if no cluster can be printed so.
void checkPrint(const ClusterPrint& print);

}  // namespace brownian

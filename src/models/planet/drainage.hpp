// Solves the drainage of a window of one level: the steady state in which each stream cuts as fast as the rock rises.
#pragma once

#include "models/planet/geography.hpp"
#include "models/planet/links.hpp"

namespace brownian::planet {

struct Drainage {
  /// Whole trees of streams, each of which ends in the sea or on a vertex of an older river.
  std::vector<Link> streams;
  /// In metres: about the mean height of the ground around each point, once all finer valleys are cut.
  Grid<float> ground;
};

/// `rivers` are those of coarser levels, and are held fixed. It gives the new streams whose mouths lie in `core`.
Drainage drain(const Geography& geography, int level, const Rect& window, const Rect& core, const Locales& locales,
               const std::vector<Link>& rivers);

}  // namespace brownian::planet

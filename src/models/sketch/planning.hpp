#pragma once

#include <atomic>

#include "models/sketch/plan.hpp"

namespace brownian::sketch {

/// Solves the land, and turns it into integers. Throws Interrupted soon after `abandoned` is set.
Plan makePlan(const Settings& settings, const std::atomic<bool>& abandoned);

/// `count` levels of diamond-square below the lattice, of which the coarsest `shown` add detail. `cell` is in the unit
/// of the heights.
terrain::Plan planDetail(const Grid<ivec4>& lattice, const Rules& rules, std::uint64_t seed, int count, int shown,
                         float cell);

}  // namespace brownian::sketch

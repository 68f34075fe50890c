// Uses a map as the coarsest lattice of diamond-square. The arithmetic, and its reference, are terrain's.
#pragma once

#include "models/terrain/plan.hpp"

namespace brownian::refine {

using MakeSource = std::function<std::unique_ptr<FieldSource>(terrain::Plan)>;

std::unique_ptr<Run> startRefining(const HeightField& input, const Settings& settings, Backend backend,
                                   const MakeSource& makeSource);

}  // namespace brownian::refine

#pragma once

#include "core/look/look.hpp"
#include "core/results/result.hpp"

namespace brownian::cover {

/// The rain on a finite field per its mean, on a coarse grid from the first sample to the last. Slopes that lift the
/// wind get more, and the lee of a range less. It is empty unless the look has a climate, and for a field that
/// repeats.
Grid<float> rainFactorsOf(FieldSource& field, const Look& look);

}  // namespace brownian::cover

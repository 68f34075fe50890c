// The strokes of the brushes. A stroke acts once on each sample, by its distance, however often it passes.
#pragma once

#include "models/features/edited_field.hpp"

namespace brownian {

/// With `auto` resolved.
double brushRadiusOf(const Feature& stroke, const FieldLayout& layout);

/// Raises, lowers, smooths or flattens. Rivers, lakes, roads and sites stay as they are, and the ground slopes to them.
void applyStroke(const Feature& stroke, EditedField& land);

/// The weights that strokes of `paint` and `erase` leave on a mask that starts at 0.
Grid<float> paintedWeights(const std::vector<Feature>& strokes, const FieldLayout& layout);

}  // namespace brownian

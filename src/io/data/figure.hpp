// Pictures of clusters and other figures, and our own exports of lattices.
#pragma once

#include "core/results/result.hpp"
#include "io/data/segmentation.hpp"
#include "io/formats/pictures/image.hpp"

namespace brownian {

/// From 0 to 1. A cut-out is black where it is opaque.
Grid<float> shadesOf(const Image& image);

/// Whether the numbers are a mask of two values, or cells in order of birth as a lattice's .npy has them.
bool holdsCells(const Grid<float>& numbers);

/// From a picture, or a grid of numbers in an NPY or in text. Throws InputError.
Lattice readFigure(const Path& path, std::optional<FigureTone> tone, Notes& notes);

}  // namespace brownian

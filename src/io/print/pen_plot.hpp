// Drawings for a pen plotter: long polylines, in an order that keeps the raised pen's travel short.
#pragma once

#include "core/look/palette.hpp"
#include "core/results/result.hpp"
#include "io/files.hpp"

namespace brownian {

/// With y up. One of a single point is a dot.
using PenStroke = std::vector<vec2>;

struct Pen {
  vec3 colour{0};
  std::vector<PenStroke> strokes;
};

struct Plotting {
  double width = 150;  ///< the longest side, in millimetres
  int pens = 1;
};

/// Seen along z, in millimetres. The range of `shades` is shared out among the pens, which take their colours from the
/// palette; a single pen is black.
std::vector<Pen> pensOf(const ParticleSet& set, const std::vector<float>& shades, const Palette& palette,
                        const Plotting& plotting);

/// An SVG at its true size, with a layer for each pen. It orders the strokes first.
void writePenPlot(OutputFile& file, std::vector<Pen> pens, const Progress& progress);

}  // namespace brownian

// Flat pictures of curves and clusters, as SVG or as pixels. They need no OpenGL.
#pragma once

#include "core/look/look.hpp"
#include "core/look/palette.hpp"
#include "core/results/result.hpp"
#include "io/files.hpp"

namespace brownian {

/// A line with round ends; a dot if they coincide. In pixels, with y down.
struct Mark {
  vec2 from;
  vec2 to;
  float radius;
  vec3 colour;
};

struct Drawing {
  ivec2 size{0};
  std::vector<Mark> marks;
  vec4 background = kBackdrop;  ///< all zeros for none
};

/// For each of `columns` equal parts of the points `first` to `last`, the lowest and the highest in their order; or all
/// the points, if there are no more than that. A plot of these looks like a plot of all. A part that is all gaps gives
/// NaN.
std::vector<dvec2> outlineOf(const Curve& curve, std::size_t first, std::size_t last, std::size_t columns);

Drawing drawingOf(const Curve& curve, const Palette& palette);
/// The paths that it holds, coloured by time: against time on a line, and otherwise seen along z.
Drawing drawingOf(const Walkers& walkers, const Palette& palette);
/// Seen along z.
Drawing drawingOf(const ParticleSet& set, const std::vector<vec3>& colours, ClusterShape shape);
Grid<Pixel> pictureOf(const Lattice& lattice, const Palette& palette, vec4 background);

Grid<Pixel> rasterise(const Drawing& drawing);
void writeSvg(OutputFile& file, const Drawing& drawing);

}  // namespace brownian

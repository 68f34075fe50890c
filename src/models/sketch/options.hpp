#pragma once

#include "models/model.hpp"
#include "models/sketch/landforms.hpp"

namespace brownian::sketch {

struct Options {
  Landform landform{};
  double width = 0;
  ivec2 size{0};
  std::optional<double> scale;
  std::optional<double> relief;
  int winds = 1;
  double windFrom = 0;
  std::string guide;
  bool isDraft = false;  ///< no parameter: Sketching::makeDraft sets it

  double spacing() const { return width / (size.x - 1); }
  /// Of the square that is solved, in metres. The map is its top or its left part.
  double side() const { return width * (max(size.x, size.y) - 1) / (size.x - 1); }
  /// The size of the landforms, as a fraction of their natural size.
  double scaleOrAuto() const;
  float naturalSide() const { return static_cast<float>(side() / scaleOrAuto()); }
  /// Dunes keep the angle of repose.
  bool setsRelief() const { return relief && landform != Landform::Dunes; }
  /// Whether it is a draft whose samples are too far apart for dunes and small valleys.
  bool isWideDraft() const { return isDraft && naturalSide() > 30000; }
  bool hasIce() const { return rulesOf(landform).equilibriumLine > 0; }
  /// Along the side of the lattice, a power of two.
  int latticeCells() const;
  /// Of diamond-square: enough to be at least as fine as the samples.
  int levelCount() const;
};

/// Throws InputError if the land would be too large or too small to solve.
FieldLayout layoutOf(const Options& options);

/// With `--relief`, the lowest and the highest point of the lattice differ by this many units of height.
constexpr int kUnitsOfRelief = 1 << 19;
/// Otherwise a metre at natural size has this many.
constexpr int kUnitsPerMetre = 512;

}  // namespace brownian::sketch

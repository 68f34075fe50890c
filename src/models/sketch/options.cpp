#include "models/sketch/options.hpp"

#include "core/error.hpp"

namespace brownian::sketch {

double Options::scaleOrAuto() const {
  // Below this width the scale is the power 3/4 of the width, so a smaller map has fewer valleys as well as smaller
  // ones.
  constexpr double kNaturalFrom = 30000;
  const double root = sqrt(std::min(side() / kNaturalFrom, 1.0));
  return scale.value_or(root * sqrt(root));
}

int Options::latticeCells() const {
  constexpr float kWidestCell = 150;
  constexpr int kCells = 512, kDraftCells = 128;
  if (isDraft) return kDraftCells;
  return naturalSide() > kWidestCell * kCells ? 2 * kCells : kCells;
}

int Options::levelCount() const {
  const int cells = latticeCells();
  return static_cast<int>(std::bit_width(static_cast<uint>((max(size.x, size.y) - 2) / cells)));
}

FieldLayout layoutOf(const Options& options) {
  constexpr double kLeastSide = 6000, kMostSide = 200000;  // at natural size
  const double side = options.side(), scale = options.scaleOrAuto();
  if (side > kMostSide) {
    throw InputError(
        "--size {}x{} makes the map {:.0f} km from north to south; use a smaller --width, for at most {} km.",
        options.size.x, options.size.y, side / 1000, kMostSide / 1000);
  }
  if (side < kLeastSide * scale || side > kMostSide * scale) {
    throw InputError("--scale {} does not suit a map of {:.4g} km; use {:.3g} to {:.3g}, or auto.", scale, side / 1000,
                     1.01 * side / kMostSide, 0.99 * side / kLeastSide);
  }
  return {.size = options.size,
          .spacing = dvec2(options.spacing()),
          .scale = options.setsRelief() ? *options.relief / kUnitsOfRelief : scale / kUnitsPerMetre,
          .climate = {climateOf(options.landform).temperature, climateOf(options.landform).rain, scale}};
}

}  // namespace brownian::sketch

#include "io/import/proportions.hpp"

#include "io/geo/ground.hpp"

namespace brownian {
namespace {

constexpr double kWidthPerRelief = 7;  ///< of hills
constexpr double kReliefOfEarth = 9000, kReliefOfMars = 32000;
constexpr double kWidthOfAGarden = 30;  ///< on which a metre is a likely relief

std::optional<dvec2> givenSpacing(const Raster& raster, const ImportOptions& options, Notes& notes) {
  if (options.spacing) return dvec2(*options.spacing);
  const dvec2 spacing = raster.spacing ? *raster.spacing : (raster.place ? geo::spacingOf(raster, notes) : dvec2(0));
  return std::min(spacing.x, spacing.y) > 1e-9 && spacing.x + spacing.y < 1e9 ? std::optional(spacing) : std::nullopt;
}

/// Whether the values could not be metres on ground of that width. Many a 16-bit PNG does hold metres.
bool cannotBeMetres(const Heights& heights, double relief, double width, bool widthIsUsers) {
  const double slope = relief / width;
  switch (heights.meaning) {
    case Meaning::Metres: return false;
    case Meaning::Shades: return relief > kReliefOfMars || slope > 2 || (relief > kReliefOfEarth && slope > 0.15);
    case Meaning::Fractions: return widthIsUsers && (slope < 0.005 || width > kWidthOfAGarden);
    case Meaning::Numbers:
      return (heights.raster.white && relief > kReliefOfMars) || (widthIsUsers && relief > kReliefOfEarth && slope > 2);
  }
  return false;
}

}  // namespace

FieldLayout layoutOf(const Heights& heights, const ImportOptions& options, Notes& notes) {
  const Raster& raster = heights.raster;
  FieldLayout layout{.size = raster.samples.size()};
  const auto [low, high] = std::ranges::minmax(raster.samples.all());
  const double relief = high > low ? double{high} - low : 1;
  const std::optional<dvec2> spacing = givenSpacing(raster, options, notes);
  const double recorded = heights.meaning != Meaning::Metres ? raster.metresPerValue.value_or(1) : 1;
  const bool unitless = recorded != 1 && recorded > 1e-30 && recorded < 1e30;

  if (!spacing) {
    constexpr double kLeastReliefInMetres = 16, kUsualRelief = 1500;
    notes.emplace_back("The file gives no distance between samples; --spacing sets the true proportions.");
    if (heights.meaning == Meaning::Shades || (relief < kLeastReliefInMetres && !options.heightUnit))
      layout.metresPerValue = kUsualRelief / relief;
    layout.spacing = dvec2(kWidthPerRelief * relief * layout.metresPerValue / max(layout.size.x, layout.size.y));
  } else {
    constexpr double kGreatRelief = 3000;
    layout.spacing = *spacing;
    const double width = std::max(layout.size.x * spacing->x, layout.size.y * spacing->y);
    if (unitless && !options.spacing) {
      layout.metresPerValue = recorded;
    } else if (high > low && (unitless || cannotBeMetres(heights, relief, width, options.spacing.has_value()))) {
      layout.metresPerValue = std::min(width / kWidthPerRelief, kGreatRelief) / relief;
    }
  }

  const bool takesRange = raster.white || heights.meaning == Meaning::Fractions;
  if (layout.metresPerValue != 1 && heights.meaning != Meaning::Metres) {
    notes.push_back(fmt::format("The values have no unit, and are shown {:.4g} m high; {} gives them one.",
                                relief * layout.metresPerValue,
                                takesRange ? "--height-range or --height-unit" : "--height-unit"));
  } else if (heights.meaning == Meaning::Fractions && high > low) {
    notes.emplace_back("The values lie from 0 to 1, and were taken as metres; --height-range says otherwise.");
  } else if (heights.meaning == Meaning::Numbers && relief > kReliefOfMars) {
    notes.push_back(fmt::format("The heights span {:.0f} km; check --height-unit and --nodata.", relief / 1000));
  }
  return layout;
}

}  // namespace brownian

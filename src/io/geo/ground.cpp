#include "io/geo/ground.hpp"

#include <numbers>

#include "core/math/portable_math.hpp"
#include "io/geo/system.hpp"

namespace brownian::geo {
namespace {

/// The largest absolute coordinates of its corners.
dvec2 farthestOf(const Raster& raster, const Georeference& place) {
  return glm::max(glm::abs(place.toMap[2]), glm::abs(place.at(raster.samples.size())));
}

/// The mean difference between neighbours in a row.
double meanRise(const Grid<float>& samples) {
  const Rect pairs{{0, 0}, samples.size() - ivec2(1, 0)};
  double sum = 0;
  forEach(pairs, [&](ivec2 p) { sum += std::abs(double{samples[p + ivec2(1, 0)]} - samples[p]); });
  return pairs.empty() ? 0 : sum / static_cast<double>(pairs.area());
}

/// Whether `step` is a whole number of half minutes of arc and no round decimal, as 1/12 and 1/30 are.
bool isSexagesimal(double step) {
  const auto isWhole = [](double number, double slack) { return std::abs(number - std::round(number)) < slack; };
  return step < 1 && isWhole(step * 120, 0.005) && !isWhole(step * 200, 0.05);
}

/// Guesses whether the coordinates of a map without a coordinate system are longitude and latitude.
bool looksLikeDegrees(const Raster& raster, const Georeference& place) {
  constexpr double kFinestSurvey = 0.02, kCoarsestGlobe = 5, kSteepestLand = 20;
  const double step = glm::length(place.toMap[0]);
  const dvec2 far = farthestOf(raster, place);
  if (raster.metresPerValue || step > kCoarsestGlobe || far.x >= 361 + step || far.y >= 91 + step) return false;
  if (raster.inDegrees) return true;
  if (step < kFinestSurvey) return place.toMap[2] != dvec2(0);  // no land is surveyed so finely so near to 0, 0
  // Coordinates that start at 0 or 1 count rows and columns, or metres from a corner.
  const dvec2 near = glm::min(glm::abs(place.toMap[2]), glm::abs(place.at(raster.samples.size())));
  if (std::max(near.x, near.y) <= step) return false;
  return isSexagesimal(step) || meanRise(raster.samples) > kSteepestLand * step;
}

/// Whether it names a system that only GDAL can interpret.
bool hasOwnSystem(const Georeference& place) { return !place.system.empty() && place.system != Georeference::kWgs84; }

/// PROJ's last digits differ between machines, and a result must not.
double toSixDigits(double number) { return parseNumber(fmt::format("{:.6g}", number)).value_or(number); }

dvec2 metresInUnits(const Raster& raster, const Georeference& place, Notes& notes) {
  const dvec2 middle = place.at(dvec2(raster.samples.size()) / 2.0);
  if (!std::isfinite(middle.x + middle.y)) return dvec2(0);
  // Saved results depend on the half pixel by which this is off for PixelIsPoint; it is a millionth of the spacing.
  const double latitude = middle.y + (raster.tiedAtSample ? -std::abs(place.toMap[1].y) / 2 : 0);
  if (place.system == Georeference::kWgs84) return metresPerDegree(latitude);
  if (place.system.empty()) {
    if (!looksLikeDegrees(raster, place)) return dvec2(1);
    notes.emplace_back(
        "The file names no coordinate system, and its numbers were taken as degrees; --spacing says otherwise.");
    return metresPerDegree(latitude);
  }

  const System system(place.system);
  if (system.isGeographic()) {
    constexpr double kEquator = 6378137;
    const double degrees = system.degreesPerUnit();
    const dvec2 radii = system.radii();
    if (std::abs(radii.x / kEquator - 1) < 0.01) return degrees * metresPerDegree(latitude * degrees);
    return degrees * metresPerDegree(latitude * degrees, toSixDigits((2 * radii.x + radii.y) / 3));
  }
  // A survey's grid is within a little of true, and its users want its round numbers.
  constexpr double kFarFromTrue = 0.05;
  const dvec2 nominal(system.metresPerUnit());
  const dvec2 real = system.metresAround(middle).value_or(nominal);
  const dvec2 off = glm::abs(real / nominal - 1.0);
  if (std::max(off.x, off.y) <= (system.isMercator() ? 0 : kFarFromTrue)) return nominal;
  notes.push_back(fmt::format(
      "The projection's scale here is {:.4g} east and {:.4g} north, which was undone; --spacing says otherwise.",
      nominal.x / real.x, nominal.y / real.y));
  return {toSixDigits(real.x), toSixDigits(real.y)};
}

}  // namespace

dvec2 metresPerDegree(double latitude, double radius) {
  const double around = portable::unitVector(std::clamp(latitude, -89.5, 89.5) / 360).x;
  return dvec2(around, 1) * (radius * std::numbers::pi / 180);
}

dvec2 spacingOf(const Raster& raster, Notes& notes) {
  const Georeference& place = raster.place.value();
  const dvec2 metres = metresInUnits(raster, place, notes) * raster.metresPerValue.value_or(1);
  const dvec2 along = place.toMap[0] * metres;
  if (const double turn = glm::degrees(std::atan2(-along.y, along.x)); std::abs(turn) > 0.5)
    notes.push_back(fmt::format("The top of the map faces {:.1f} degrees {} of north.", std::abs(turn),
                                turn > 0 ? "east" : "west"));
  return {glm::length(along), glm::length(place.toMap[1] * metres)};
}

std::optional<double> metresPerHeightUnit(const Raster& raster, Notes& notes) {
  std::optional<double> vertical, plan;
  if (raster.place && hasOwnSystem(*raster.place) && !raster.decoded) {
    const System system(raster.place->system);
    vertical = system.metresPerHeightUnit();
    if (!system.isGeographic()) plan = system.metresPerUnit();
  }
  std::optional<double> stated = vertical;
  const std::optional<HeightUnit> named = heightUnitNamed(raster.unit);
  if (!stated && named) stated = metresIn(*named);
  if (stated) {
    if (named && std::abs(metresIn(*named) / *stated - 1) > 0.01)
      notes.push_back(
          fmt::format("The band's unit {} gave way to the coordinate system's; --height-unit says otherwise.",
                      inQuotes(raster.unit)));
    else if (*stated != 1)
      notes.push_back(fmt::format(
          "Converted the heights to metres from the file's unit of {:.7g} m; --height-unit says otherwise.", *stated));
    return stated;
  }
  if (plan && std::abs(*plan / metresIn(HeightUnit::Feet) - 1) < 0.01) {
    notes.emplace_back(
        "The map is in feet and its heights name no unit, so they were taken as feet too; --height-unit m says "
        "otherwise.");
    return plan;
  }
  if (!raster.unit.empty())
    notes.push_back(fmt::format("The unit {} is unknown, and was taken as metres; --height-unit says otherwise.",
                                inQuotes(raster.unit)));
  return std::nullopt;
}

bool hasDepthAxis(const Raster& raster) {
  return raster.place && hasOwnSystem(*raster.place) && !raster.decoded && System(raster.place->system).hasDepths();
}

void dropImpossibleDegrees(Raster& raster) {
  if (!raster.place || !hasOwnSystem(*raster.place)) return;
  const System system(raster.place->system);
  if (!system.isGeographic()) return;
  // Global grids reach a cell or two past the poles, and may count longitude up to a second turn.
  const dvec2 far = farthestOf(raster, *raster.place) * system.degreesPerUnit();
  if (far.y <= 100 && far.x <= 730) return;
  raster.notes.push_back(
      fmt::format("The coordinate system is in degrees, but the map reaches {} {:.6g}, so its numbers were taken as "
                  "metres and the system was dropped; --spacing says otherwise.",
                  far.y > 100 ? "latitude" : "longitude", far.y > 100 ? far.y : far.x));
  raster.place->system.clear();
}

std::optional<double> periodOf(const Georeference& place) {
  if (place.system.empty() || place.system == Georeference::kWgs84) return 360;
  const System system(place.system);
  if (system.isGeographic()) return 360 / system.degreesPerUnit();
  if (system.isMercator()) return 2 * std::numbers::pi * system.radii().x / system.metresPerUnit();
  return std::nullopt;
}

bool isSameSystem(const std::string& a, const std::string& b) {
  if (a == b || a.empty() || b.empty()) return a == b;
  return gdal::isSame(System(a).handle(), System(b).handle()) != 0;
}

}  // namespace brownian::geo

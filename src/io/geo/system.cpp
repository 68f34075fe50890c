#include "io/geo/system.hpp"

#include <array>
#include <numbers>

#include "io/formats/raster.hpp"

namespace brownian::geo {
namespace {

constexpr int kEastFirst = 0;

/// Files round their units, which would show in the last bits of a result.
double snapped(double value, std::initializer_list<double> usual) {
  for (const double exact : usual) {
    if (std::abs(value / exact - 1) < 1e-7) return exact;
  }
  return value;
}

double metresIn(gdal::Handle system, const char* part) {
  return snapped(gdal::metresPerUnit(system, part, nullptr),
                 {brownian::metresIn(HeightUnit::Feet), brownian::metresIn(HeightUnit::SurveyFeet)});
}

gdal::Handle newSystem() {
  gdal::require("A map's coordinate system");
  return gdal::newSystem(nullptr);
}

}  // namespace

System::System(const std::string& text) : owner_(newSystem(), gdal::destroySystem) {
  if (text == Georeference::kWgs84) {
    valid_ = gdal::fromEpsg(handle(), 4326) == 0;
  } else if (lowerCase(text).starts_with("projection")) {
    std::vector<std::string> lines;
    for (const std::string_view line : split(text, "\n")) lines.emplace_back(line);
    std::vector<const char*> names(lines.size() + 1);
    std::ranges::transform(lines, names.begin(), [](const std::string& line) { return line.c_str(); });
    valid_ = gdal::fromEsri(handle(), names.data()) == 0;
  } else {
    const char* wkt = text.c_str();
    valid_ = gdal::fromWkt(handle(), &wkt) == 0;
  }
  gdal::setAxisOrder(handle(), kEastFirst);
}

std::string System::textOf(gdal::Handle system) {
  if (system == nullptr) return {};
  if (gdal::isGeographic(system) == 0 && gdal::isProjected(system) == 0 && gdal::isCompound(system) == 0 &&
      metresIn(system, nullptr) == 1)
    return {};
  constexpr std::array<const char*, 2> kOptions{"FORMAT=WKT2_2018", nullptr};
  char* wkt = nullptr;
  const bool written = gdal::toWkt(system, &wkt, kOptions.data()) == 0;
  const gdal::Owner owner(wkt, gdal::release);
  return written && wkt != nullptr ? wkt : "";
}

bool System::isMercator() const {
  const char* method = gdal::attribute(handle(), "PROJECTION", 0);
  return method != nullptr && (lowerCase(method).starts_with("mercator") || lowerCase(method).starts_with("popular"));
}

double System::degreesPerUnit() const {
  return snapped(gdal::radiansPerUnit(handle(), nullptr) * 180 / std::numbers::pi, {1});
}

double System::metresPerUnit() const { return metresIn(handle(), nullptr); }

std::optional<double> System::metresPerHeightUnit() const {
  if (gdal::isCompound(handle()) == 0) return std::nullopt;
  return metresIn(handle(), "VERT_CS");
}

bool System::hasDepths() const {
  int direction = 0;
  return gdal::isCompound(handle()) != 0 && gdal::axis(handle(), nullptr, 2, &direction) != nullptr &&
         direction == gdal::kAxisDown;
}

dvec2 System::radii() const { return {gdal::semiMajor(handle(), nullptr), gdal::semiMinor(handle(), nullptr)}; }

std::optional<dvec2> System::metresAround(dvec2 place) const {
  constexpr double kFarthest = 1e9;  // metres; GDAL wraps Web Mercator around the globe one turn at a time
  const double reach = 10 / metresPerUnit();
  const bool sane = (glm::length(place) + std::abs(reach)) * std::max(metresPerUnit(), 1.0) < kFarthest;
  if (gdal::isProjected(handle()) == 0 || !sane) return std::nullopt;
  const gdal::Owner globe(gdal::geographicOf(handle()), gdal::destroySystem);
  if (!globe) return std::nullopt;
  gdal::setAxisOrder(globe.get(), kEastFirst);
  const gdal::Owner conversion(gdal::newConversion(handle(), globe.get()), gdal::destroyConversion);
  std::array x{place.x - reach, place.x + reach, place.x, place.x};
  std::array y{place.y, place.y, place.y - reach, place.y + reach};
  if (!conversion || gdal::convert(conversion.get(), 4, x.data(), y.data(), nullptr) == 0) return std::nullopt;

  // In space, so that neither a pole nor the date line is special.
  const dvec2 r = radii();
  const auto inSpace = [&](int i) {
    const dvec2 angles = dvec2(x[i], y[i]) * gdal::radiansPerUnit(globe.get(), nullptr);
    const dvec2 meridian = r * dvec2(std::cos(angles.y), std::sin(angles.y));
    const dvec2 out = r * meridian / glm::length(meridian);
    return dvec3(out.x * std::cos(angles.x), out.x * std::sin(angles.x), out.y);
  };
  const dvec2 metres =
      dvec2(glm::distance(inSpace(0), inSpace(1)), glm::distance(inSpace(2), inSpace(3))) / (2 * reach);
  return metres.x * metres.y > 0 && std::isfinite(metres.x + metres.y) ? std::optional(metres) : std::nullopt;
}

}  // namespace brownian::geo

#pragma once

#include <optional>

#include "core/math/kernel.hpp"
#include "io/geo/gdal.hpp"

namespace brownian::geo {

/// A coordinate system, through GDAL. Its coordinates are east and then north.
class System {
 public:
  /// From WKT, Esri's older form, or Georeference::kWgs84. Nothing else is tried, so it cannot name a file or a server.
  explicit System(const std::string& text);
  /// WKT, as Georeference holds it. Empty for null, and for a local system that says nothing.
  static std::string textOf(gdal::Handle system);

  bool isValid() const { return valid_; }
  gdal::Handle handle() const { return owner_.get(); }
  bool isGeographic() const { return gdal::isGeographic(handle()) != 0; }
  bool isMercator() const;
  double degreesPerUnit() const;
  double metresPerUnit() const;
  /// If it says.
  std::optional<double> metresPerHeightUnit() const;
  /// Whether its vertical axis points down.
  bool hasDepths() const;
  /// The planet's, at the equator and at the poles.
  dvec2 radii() const;

  /// The true metres from `place` to one unit east of it and one north, if it is a projection that reaches there.
  std::optional<dvec2> metresAround(dvec2 place) const;

 private:
  gdal::Owner owner_;
  bool valid_ = false;
};

}  // namespace brownian::geo

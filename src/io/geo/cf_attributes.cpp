#include "io/geo/cf_attributes.hpp"

namespace brownian::geo {
namespace {

/// In lower case; empty if there is none.
std::string attributeOf(gdal::Handle owner, const char* name) {
  const char* text = gdal::metadataItem(owner, name, nullptr);
  return lowerCase(trimmed(text != nullptr ? text : ""));
}

/// The dataset lists the attributes of each coordinate variable as "lon#units=degrees_east".
bool hasLongitudes(gdal::Handle dataset) {
  for (gdal::Names item = gdal::metadata(dataset, nullptr); item != nullptr && *item != nullptr; ++item) {
    const std::string text = lowerCase(*item);
    if (text.find("#units=degree") != std::string::npos && (text.ends_with("east") || text.ends_with('e'))) return true;
  }
  return false;
}

}  // namespace

void readCfAttributes(gdal::Handle dataset, gdal::Handle band, Raster& raster) {
  const std::string variable = attributeOf(band, "NETCDF_VARNAME");
  if (variable.empty()) return;
  raster.namedDepths = attributeOf(band, "positive") == "down" || variable == "depth" ||
                       attributeOf(band, "standard_name").starts_with("sea_floor_depth");
  if (!raster.place || !raster.place->system.empty()) return;
  if (const std::optional<HeightUnit> length = heightUnitNamed(attributeOf(dataset, "x#units"))) {
    raster.place->toMap *= metresIn(*length);
  } else {
    raster.inDegrees = hasLongitudes(dataset);
  }
}

}  // namespace brownian::geo

#pragma once

#include "io/formats/raster.hpp"
#include "io/geo/gdal.hpp"

namespace brownian::geo {

/// Adds what the attributes of a netCDF variable say under the CF conventions, and GDAL passes on only as text: the
/// unit of coordinates that have no system, and whether the values are depths. It does nothing for other formats.
void readCfAttributes(gdal::Handle dataset, gdal::Handle band, Raster& raster);

}  // namespace brownian::geo

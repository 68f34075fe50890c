// Files that hold several rasters: the variables of a netCDF file, or the tables of a GeoPackage.
#pragma once

#include "io/formats/raster.hpp"
#include "io/geo/gdal.hpp"

namespace brownian::geo {

struct Subdataset {
  std::string name;     ///< of the variable or the table
  std::string address;  ///< by which GDAL opens it
};

std::vector<Subdataset> subdatasetsOf(gdal::Handle dataset);

/// The one that `band` names. If `band` is empty or a number, the one whose name sounds most like heights. Throws
/// InputError.
Subdataset chooseSubdataset(const InputFile& file, const std::vector<Subdataset>& all, const std::string& band,
                            Notes& notes);

}  // namespace brownian::geo

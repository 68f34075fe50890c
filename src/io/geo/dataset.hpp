// Georeferenced files, through GDAL. Each function throws MachineError if it needs GDAL and there is none.
#pragma once

#include "io/formats/raster.hpp"

namespace brownian::geo {

/// The samples, and all that describe() adds.
Raster readDataset(const Path& path, const ImportOptions& options);

/// Adds the place, scale, unit, nodata and mask of a file whose samples have been read.
void describe(const Path& path, const ImportOptions& options, Raster& raster);

/// Whether a file of GDAL's own lies beside it, with more to say.
bool hasMetadataBeside(const Path& path);

/// Gives a finished TIFF its coordinate system. With `heights`, its values are labelled as metres.
void setSystem(OutputFile& file, const Georeference& place, bool heights);

}  // namespace brownian::geo

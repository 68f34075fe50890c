// What the readers of each format take from importField, and hand back.
#pragma once

#include <optional>

#include "core/grid.hpp"
#include "io/files.hpp"

namespace brownian {

/// What the user says, over what the file says.
struct ImportOptions {
  bool terrainRgb = false;
  bool bigEndian = false;
  bool southFirst = false;
  std::optional<ivec2> rawSize;
  std::optional<double> spacing;
  std::optional<dvec2> range;
  std::optional<double> nodata;
};

struct Raster {
  Grid<float> samples;  ///< not finite where void
  std::optional<dvec2> spacing;
  std::optional<double> nodata;
  std::optional<double> white;  ///< set if the samples are shades from 0 to this, rather than metres
  std::optional<dvec2> range;   ///< the recorded heights of 0 and `white`
};

Raster readPngRaster(const Path& path, const ImportOptions& options);
Raster readRaw(const Path& path, const ImportOptions& options);
Raster readNpy(const Path& path, const ImportOptions& options);
Raster readHgt(const Path& path, const ImportOptions& options);
Raster readZippedHgt(const Path& path, const ImportOptions& options);
Raster readTiff(const Path& path, const ImportOptions& options);
Raster readExr(const Path& path, const ImportOptions& options);

/// Metres per degree of longitude and of latitude, on a sphere of the Earth's mean radius.
dvec2 metresPerDegree(double latitude);

/// One number as a file stores it.
struct SampleType {
  char kind;  ///< 'u', 'i' or 'f'
  int bytes;
  bool bigEndian = false;

  bool supported() const;
  float decode(const std::uint8_t* stored) const;
};

}  // namespace brownian

// From a file's own numbers to heights.
#pragma once

#include "io/formats/raster.hpp"

namespace brownian {

/// What the numbers are known to be.
enum class Meaning {
  Metres,     ///< the file or the user says so
  Numbers,    ///< metres, by custom
  Shades,     ///< of a picture or a RAW
  Fractions,  ///< from 0 to 1
};

struct Heights {
  Raster raster;  ///< north up, with NaN for voids, and with its scale, range and unit applied
  Meaning meaning = Meaning::Numbers;
  std::optional<double> shade;  ///< the step between the values of an 8-bit map
};

/// Throws InputError.
Heights heightsOf(Raster raster, const Path& path, const ImportOptions& options);

}  // namespace brownian

// Heightmaps and pictures in floats: TIFF and OpenEXR.
#pragma once

#include "core/results/result.hpp"
#include "io/files.hpp"

namespace brownian {

struct TiffTags {
  glm::dmat3x2 toMap;                    ///< as Georeference has it
  std::optional<double> metresPerValue;  ///< set if `toMap` is in the unit of the values
  bool voids = false;                    ///< whether to write NaN as nodata
};

/// One band, with no coordinate system.
void writeTiff(OutputFile& file, FieldSource& source, const TiffTags& tags, const Progress& progress);

constexpr const char* kSpacingAttribute = "brownian:spacing";  ///< of an EXR

/// The height in each of R, G and B, without alpha, as Godot's Terrain3D wants it.
void writeExr(OutputFile& file, FieldSource& source, const Progress& progress);

/// Linear light with the primaries of sRGB, in R, G and B of half floats. With `alpha` it has A, by which they have
/// been multiplied.
void writeExrPicture(OutputFile& file, const Grid<vec4>& light, bool alpha);

}  // namespace brownian

// Heightmaps and pictures in floats: TIFF and OpenEXR.
#pragma once

#include "core/result.hpp"
#include "io/files.hpp"

namespace brownian {

/// One band, with its pixel size as GeoTIFF tags.
void writeTiff(OutputFile& file, FieldSource& source, const Progress& progress);

/// The height in each of R, G and B, without alpha, as Godot's Terrain3D wants it.
void writeExr(OutputFile& file, FieldSource& source, const Progress& progress);

/// Linear light with the primaries of sRGB, in R, G and B of half floats.
void writeExrPicture(OutputFile& file, const Grid<vec4>& light);

}  // namespace brownian

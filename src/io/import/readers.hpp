#pragma once

#include "io/formats/raster.hpp"

namespace brownian {

/// With their dots.
const std::vector<std::string>& importExtensions();

/// Whether a file of that name has samples and no header.
bool isNamedAsRaw(const Path& path);
/// Whether it is a picture, whose colours could encode heights.
bool isNamedAsPicture(const Path& path);

/// What a file and those beside it say. Its first bytes pick the format, or else its extension. Throws InputError.
Raster readRaster(const Path& path, const ImportOptions& options);

}  // namespace brownian

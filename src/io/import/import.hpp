// Heightmaps from other programs.
#pragma once

#include "core/result.hpp"
#include "io/formats/raster.hpp"

namespace brownian {

struct Imported {
  HeightField field;
  std::vector<std::string> notes;
};

/// With their dots.
const std::vector<std::string>& importExtensions();

/// The extension picks the format. Throws InputError.
Imported importField(const Path& path, const ImportOptions& options);

}  // namespace brownian

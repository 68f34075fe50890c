// Heightmaps from other programs.
#pragma once

#include <optional>

#include "core/result.hpp"
#include "core/text.hpp"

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

struct Imported {
  HeightField field;
  std::vector<std::string> notes;
};

/// With their dots.
const std::vector<std::string>& importExtensions();

/// The extension picks the format. Throws InputError.
Imported importField(const Path& path, const ImportOptions& options);

}  // namespace brownian

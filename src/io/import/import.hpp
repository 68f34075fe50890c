// Heightmaps from other programs.
#pragma once

#include "core/results/result.hpp"
#include "io/import/readers.hpp"

namespace brownian {

struct Imported {
  HeightField field;
  Notes notes;
};

/// One file, or adjacent tiles as one map. Throws InputError, or MachineError if a file needs GDAL and there is none.
Imported importField(const std::vector<Path>& paths, const ImportOptions& options);

}  // namespace brownian

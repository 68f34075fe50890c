#pragma once

#include "io/import/import.hpp"

namespace brownian {

/// Gives an imported map the rivers and lakes of a second file of the same size. That holds the depth of the water, as
/// `--map water` writes it, or is a plain picture that is white where there is water. `options` are those of the
/// heights. Throws InputError.
void addWaterMap(Imported& map, const Path& path, const ImportOptions& options);

}  // namespace brownian

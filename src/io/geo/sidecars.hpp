// The small text files that say where a picture or a grid lies.
#pragma once

#include "core/results/place.hpp"
#include "core/text/text.hpp"

namespace brownian::geo {

/// The files beside `raster` that say where it lies or what its samples mean.
std::vector<Path> sidecarsOf(const Path& raster);

/// From NAME.tfw, NAME.pgw, NAME.wld and the like, if there is one. Throws InputError.
std::optional<Georeference> readWorldFile(const Path& picture);

/// The system in NAME.prj, as Georeference holds it. Empty if there is none.
std::string readProjectionFile(const Path& raster, Notes& notes);

}  // namespace brownian::geo

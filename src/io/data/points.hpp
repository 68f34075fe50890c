// Sets of points from people's files, and from our own exports of clusters.
#pragma once

#include "core/results/result.hpp"
#include "io/data/table.hpp"

namespace brownian {

/// The columns of x, y and perhaps z: by their names, or else all but an index. Empty if those are not two or three.
std::vector<const Table::Column*> coordinateColumnsOf(const Table& table);

/// Our own exports keep their order of growth. Other points are scaled so that neighbours about touch. Throws
/// InputError.
ParticleSet readPoints(const Path& path, Notes& notes);

}  // namespace brownian

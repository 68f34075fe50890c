// Assimp can triangulate too, but its triangles differ between versions, and they decide where seeds lie.
#pragma once

#include <span>

#include "io/mesh/mesh.hpp"

namespace brownian {

/// Adds the triangles of a polygon, whose corners index the mesh's positions: a fan if that stays inside the polygon,
/// and otherwise by ear clipping. Throws InputError.
void addPolygon(const InputFile& file, std::span<const uint> corners, Mesh& mesh);

}  // namespace brownian

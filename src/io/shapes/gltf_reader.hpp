#pragma once

#include "io/mesh/mesh.hpp"
#include "io/shapes/local_origin.hpp"

namespace brownian {

/// The positions and triangles of a .gltf's or .glb's scene, at rest. `bytes` are the file's. Throws InputError.
Mesh readGltf(const InputFile& file, std::string bytes, LocalOrigin& origin);

}  // namespace brownian

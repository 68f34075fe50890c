#pragma once

#include "io/shapes/shape.hpp"

namespace brownian {

const std::vector<std::string>& meshExtensions();

/// The triangles of all its parts, each where the file puts it; or, if it has none, its points. Throws InputError.
Mesh readMesh(const Path& path, std::optional<UpAxis> up);

}  // namespace brownian

#pragma once

#include <optional>

#include "io/mesh/mesh.hpp"

namespace brownian {

enum class UpAxis { Y, Z };

const std::vector<std::string>& meshExtensions();

/// The triangles of all its parts, each where the file puts it; or, if it has none, its points. Throws InputError.
Mesh readMesh(const Path& path, std::optional<UpAxis> up);

}  // namespace brownian

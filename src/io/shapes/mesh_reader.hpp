#pragma once

#include <optional>

#include "io/mesh/mesh.hpp"

namespace brownian {

enum class UpAxis { Y, Z };

struct LocalMesh {
  Mesh mesh;
  dvec3 origin{0};  ///< where its positions count from; 0 unless the file lies too far away for floats
};

const std::vector<std::string>& meshExtensions();
/// Judges by the extension alone.
bool isMeshFile(const Path& path);

/// The triangles of all its parts, each where the file puts it; or, if it has none, its points. Throws InputError.
LocalMesh readMesh(const Path& path, std::optional<UpAxis> up);

}  // namespace brownian

// What is checked of a mesh's file before a library sees it, and after.
#pragma once

#include "io/mesh/mesh.hpp"
#include "io/shapes/local_origin.hpp"

namespace brownian {

constexpr std::uint64_t kMostMeshMegabytes = 400;

/// Throws InputError if that is too many triangles, or points of a cloud.
void checkMeshSize(const InputFile& file, std::uint64_t count);

/// Throws InputError if the part is unsound, or makes the whole too large.
void addChecked(const InputFile& file, const Mesh& part, Mesh& whole);

/// The whole file, with any text as UTF-8 and '\n', and with its vertices relative to `origin`. Throws InputError if it
/// is too large, or holds less than it claims.
std::string checkedMeshBytes(InputFile& file, LocalOrigin& origin);

}  // namespace brownian

// What is checked of a mesh's file before a library sees it.
#pragma once

#include "io/files.hpp"

namespace brownian {

/// Throws InputError if that is too many triangles, or points of a cloud.
void checkMeshSize(const InputFile& file, std::uint64_t count);

/// The whole file, with any text as UTF-8 and '\n'. Throws InputError if it is too large, or holds less than it claims.
std::string checkedMeshBytes(InputFile& file);

}  // namespace brownian

#pragma once

#include "io/files.hpp"

namespace brownian {

/// Starts a NumPy array of `type`, such as "<f4". Its rows follow.
void writeNpyHeader(OutputFile& file, std::string_view type, std::size_t rows, std::size_t columns);

}  // namespace brownian

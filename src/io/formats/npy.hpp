#pragma once

#include "io/formats/raster.hpp"

namespace brownian {

/// Starts a NumPy array of `type`, such as "<f4". Its rows follow.
void writeNpyHeader(OutputFile& file, std::string_view type, const std::vector<std::int64_t>& shape);

struct NpyHeader {
  SampleType type;
  std::vector<std::int64_t> shape;
  bool byColumn = false;  ///< Fortran's order
};
/// Leaves the file at its first number. Throws InputError.
NpyHeader readNpyHeader(InputFile& file);
/// All the numbers that follow the header, with the last index running fastest. Throws InputError.
std::vector<double> readNpyNumbers(InputFile& file, const NpyHeader& header);

}  // namespace brownian

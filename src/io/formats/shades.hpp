// Heightmaps of 16-bit shades: PNG and RAW.
#pragma once

#include "core/results/result.hpp"
#include "io/formats/png.hpp"

namespace brownian {

inline bool isRawFormat(std::string_view extension) { return extension == ".r16" || extension == ".raw"; }

/// `range` holds the values that become 0 and 65535. Each returns how many samples lay outside it.
std::int64_t writeShadesPng(OutputFile& file, FieldSource& source, dvec2 range, PngTexts texts,
                            const Progress& progress);
std::int64_t writeRaw(OutputFile& file, FieldSource& source, dvec2 range, bool southFirst, const Progress& progress);

}  // namespace brownian

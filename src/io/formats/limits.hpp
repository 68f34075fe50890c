#pragma once

#include "io/files.hpp"

namespace brownian {

constexpr std::int64_t kLargestImportSide = 65537;
constexpr std::int64_t kMostImportSamples = 20000LL * 20000;

/// Refuses a header's size before anything is allocated for it. `bestRatio` is the most samples that one byte of the
/// format can hold, which exposes a small file that claims a large picture.
inline void checkImportSize(const InputFile& file, std::int64_t width, std::int64_t height, double bestRatio) {
  if (width < 1 || height < 1) file.refuse(fmt::format("it holds no samples ({}x{}); export it again", width, height));
  if (width > kLargestImportSide || height > kLargestImportSide || width * height > kMostImportSamples) {
    file.refuse(fmt::format("{}x{} is over the limit of {} samples a side and {} in all; crop it or scale it down",
                            width, height, kLargestImportSide, kMostImportSamples));
  }
  if (static_cast<double>(width * height) > bestRatio * static_cast<double>(file.size())) {
    file.refuse(
        fmt::format("it is too short for the {}x{} samples that it claims; save or download it again", width, height));
  }
}

}  // namespace brownian

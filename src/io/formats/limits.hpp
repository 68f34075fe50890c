#pragma once

#include "io/files.hpp"

namespace brownian {

constexpr std::int64_t kLargestImportSide = 65537;
constexpr std::int64_t kMostImportSamples = 20000LL * 20000;

// These refuse a header's size before anything is allocated for it.

inline void checkImportLimits(const InputFile& file, std::int64_t width, std::int64_t height) {
  if (width < 1 || height < 1) file.refuse(fmt::format("it holds no samples ({}x{}); export it again", width, height));
  if (width > kLargestImportSide || height > kLargestImportSide || width * height > kMostImportSamples) {
    file.refuse(fmt::format("{}x{} is over the limit of {} samples a side and {} in all; crop it or scale it down",
                            width, height, kLargestImportSide, kMostImportSamples));
  }
}

/// `bestRatio` is the most samples that one byte of the format can hold.
inline void checkImportSize(const InputFile& file, std::int64_t width, std::int64_t height, double bestRatio) {
  checkImportLimits(file, width, height);
  if (static_cast<double>(width * height) > bestRatio * static_cast<double>(file.size())) {
    file.refuse(
        fmt::format("it is too short for the {}x{} samples that it claims; save or download it again", width, height));
  }
}

/// For formats that can pack a blank picture of any size into a few bytes.
inline void checkPackedSize(const InputFile& file, std::int64_t width, std::int64_t height) {
  constexpr std::int64_t kAlwaysTaken = std::int64_t{8192} * 8192, kLikelyRatio = 20000;
  checkImportLimits(file, width, height);
  if (width * height > kAlwaysTaken && width * height / kLikelyRatio > static_cast<std::int64_t>(file.size())) {
    file.refuse(fmt::format("its {} bytes claim {}x{} samples, so it is damaged or almost empty; crop it to its data",
                            file.size(), width, height));
  }
}

}  // namespace brownian

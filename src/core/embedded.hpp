// Files built into the binary: "shaders/...", "assets/presets/..." and "font".
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/invariant.hpp"

namespace brownian {

struct EmbeddedFile {
  std::string_view name;
  std::string_view bytes;
};

/// Sorted by name, the font last.
std::span<const EmbeddedFile> embeddedFiles();

inline std::string_view embeddedFile(std::string_view name) {
  for (const EmbeddedFile& file : embeddedFiles()) {
    if (file.name == name) return file.bytes;
  }
  throw Bug("there is no embedded file " + std::string(name));
}

}  // namespace brownian

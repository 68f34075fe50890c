#pragma once

#include "core/system/embedded.hpp"
#include "io/formats/pictures/image.hpp"
#include "models/model.hpp"

namespace brownian::ui {

/// The picture that scripts/thumbnails made of a preset, if it has.
inline std::optional<Image> thumbnailOf(const Model& model, const std::string& preset) {
  const std::string name = fmt::format("assets/thumbnails/{}-{}.webp", model.name, preset);
  for (const EmbeddedFile& file : embeddedThumbnails()) {
    if (file.name == name) return decodeWebp(file.bytes);
  }
  return std::nullopt;
}

}  // namespace brownian::ui

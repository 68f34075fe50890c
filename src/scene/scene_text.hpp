// Scenes as TOML. Format 2 adds lists, as arrays of tables, and [export].
#pragma once

#include "scene/scene.hpp"

namespace brownian {

constexpr int kSceneFormat = 2;  ///< the latest

/// Writes out every value. File names are written relative to `folder`, where the text will lie.
std::string formatScene(const Scene& scene, const Path& folder);

/// Takes UTF-8 or UTF-16, keys in any case and any table, and defaults for what is left out. `source` names the text in
/// errors, and file names are relative to its folder. Throws InputError.
Scene parseScene(std::string_view bytes, const Path& source);

}  // namespace brownian

// Scenes as TOML, in files of their own and inside PNGs.
#pragma once

#include "core/text/text.hpp"
#include "scene/scene.hpp"

namespace brownian {

constexpr int kSceneFormat = 1;

/// Writes out every value. File names are written relative to `folder`, where the text will lie.
std::string formatScene(const Scene& scene, const Path& folder);

/// Takes UTF-8 or UTF-16, keys in any case and any table, and defaults for what is left out. `source` names the text in
/// errors, and file names are relative to its folder. Throws InputError.
Scene parseScene(std::string_view bytes, const Path& source);

void saveScene(const Scene& scene, const Path& path);

/// The scene in a .toml or in a PNG of ours; for any other file, or with `asHeightmap`, a scene that imports it.
Scene openScene(const Path& path, bool asHeightmap = false);

/// Of one heightmap, or of adjacent tiles.
Scene importingScene(const std::vector<Path>& files);

/// If `scene` came from the PNG `opened` and imports a file that is gone, makes it import the PNG, and says so.
Notes fallBackOnPixels(Scene& scene, const Path& opened);

}  // namespace brownian

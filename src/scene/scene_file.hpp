// Scenes in files of their own and inside PNGs.
#pragma once

#include "scene/scene_text.hpp"

namespace brownian {

void saveScene(const Scene& scene, const Path& path);

/// The scene in a .toml or in a PNG of ours; for any other file, or with `asHeightmap`, a scene that imports it.
Scene openScene(const Path& path, bool asHeightmap = false);

/// Of one heightmap, or of adjacent tiles.
Scene importingScene(const std::vector<Path>& files);

/// If `scene` came from the PNG `opened` and imports a file that is gone, makes it import the PNG, and says so.
Notes fallBackOnPixels(Scene& scene, const Path& opened);

}  // namespace brownian

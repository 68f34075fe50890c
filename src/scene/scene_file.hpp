// Scenes in files of their own and inside PNGs.
#pragma once

#include "io/data/guess.hpp"
#include "scene/scene_text.hpp"

namespace brownian {

void saveScene(const Scene& scene, const Path& path);

/// What a file can hold, as --kind and the JSON of `measure` name it.
inline const std::vector<Kind> kDataKinds{Kind::Curve, Kind::Lattice, Kind::ParticleSet, Kind::HeightField};
inline const std::vector<std::string> kDataKindNames{"series", "picture", "points", "heights"};
std::string nameOfData(Kind kind);
/// "Took 'a.csv' for a series", with no full stop.
std::string noteOnKind(const Scene& scene, const Path& opened);

/// The scene in a .toml or in a PNG of ours. For any other file, or a PNG with a `kind`, a scene that imports it.
Scene openScene(const Path& path, std::optional<Kind> kind = std::nullopt, Guessing guessing = Guessing::Cautious);

/// Of one file, or of the adjacent tiles of a heightmap.
Scene importingScene(const std::vector<Path>& files, Kind kind = Kind::HeightField);

/// If `scene` came from the PNG `opened` and imports a file that is gone, makes it import the PNG, and says so.
Notes fallBackOnPixels(Scene& scene, const Path& opened);

}  // namespace brownian

#pragma once

#include "io/import/heights.hpp"

namespace brownian {

struct MapTile {
  Path path;
  Heights heights;
};

/// Joins adjacent tiles by their places, or else by names such as NAME_x0_y1. What none covers is void, and where they
/// overlap the first counts. Throws InputError.
Heights joinTiles(std::vector<MapTile> tiles);

}  // namespace brownian

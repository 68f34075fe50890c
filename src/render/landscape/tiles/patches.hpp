// Continuous distance-dependent level of detail (Strugar, 2009): a quadtree of patches, all with the same grid.
#pragma once

#include <optional>

#include "core/grid.hpp"

namespace brownian {

/// Lengths are in samples, and places count from the frame's anchor.
struct PatchQuery {
  int quads = 8;      ///< along a patch
  double radius = 0;  ///< how far each level reaches, in its own samples
  int topLevel = 0;
  double finest = 0;
  dvec2 camera{0};
  double altitude = 0;
  double viewDistance = 0;
  std::optional<Rect> bounds;

  glm::mat4 toClip{1};  ///< from (samples east of the camera, metres above it, samples south of it)
  vec2 heightRange{0};  ///< in metres above the camera
};

/// The corner and the level of each patch in view, nearest first.
std::vector<ivec3> choosePatches(const PatchQuery& query);

/// The triangles of a patch whose vertices are numbered row by row.
std::vector<std::uint16_t> patchIndices(int quads);

}  // namespace brownian

// Continuous distance-dependent level of detail (Strugar, 2009): a quadtree of patches, all with the same grid.
#pragma once

#include <functional>

#include <optional>
#include "render/shader_interface.hpp"

#include "core/math/grid.hpp"
#include "render/frame/frustum.hpp"

namespace brownian {

/// Lengths are in samples, and places count from the frame's anchor.
struct PatchQuery {
  int quads = 8;      ///< along a patch
  double radius = 0;  ///< how far each level reaches, in its own samples
  int topLevel = 0;
  double finest = 0;
  dvec2 camera{0};
  double altitude = 0;
  double clearance = 0;  ///< the distance to the ground, which the fine levels use in place of the altitude
  double viewDistance = 0;
  std::optional<Rect> bounds;

  Frustum frustum;      ///< of (samples east of the camera, metres above it, samples south of it)
  vec2 heightRange{0};  ///< in metres above the camera
  /// If set, it says whether the square with that corner and side is in view, in place of the two above.
  std::function<bool(dvec2 corner, double side)> sees;
};

/// Near the camera the quadtree goes on below level 0, in fine patches. They have fewer quads and less range by this
/// factor.
constexpr int kFineCoarseness = glsl::FINE_COARSENESS;
constexpr int kFineUnit = 1 << glsl::FINE_UNIT_BITS;  ///< the corners of fine patches count this many to a sample

/// The corner and the level of each patch in view, nearest first.
struct Patches {
  std::vector<ivec3> plain;
  std::vector<ivec3> fine;
};
Patches choosePatches(const PatchQuery& query);

/// The triangles of a patch whose vertices are numbered row by row.
std::vector<std::uint16_t> patchIndices(int quads);

}  // namespace brownian

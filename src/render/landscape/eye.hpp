#pragma once

#include "render/frame/lens.hpp"
#include "render/landscape/ground/ground.hpp"

namespace brownian {

/// What a Detail means for a landscape.
struct LandscapeDetail {
  int clipmapSide;
  int patchQuads;
  double geometryRadius;  ///< how far each level of triangles reaches, in its own points
  std::string_view define;

  static const LandscapeDetail& of(const Frame& frame);
};

/// The camera in the terms of the ground, for one frame. Lengths are in samples unless they say otherwise.
struct Eye {
  /// `size` is that of the buffer that is drawn into.
  Eye(const Frame& frame, const SpaceCamera& camera, Ground& ground, ivec2 size);

  /// How many levels reach so far.
  static int levelsFor(const Frame& frame, double viewDistance);

  dvec2 place;
  ivec2 anchor;  ///< a nearby point that lies on every level; shaders count from it
  /// Above the peaks. Detail goes by this, which unlike the height above the ground does not jump about.
  double altitude;
  double clearance;   ///< in metres, from the nearest ground
  double within = 1;  ///< down to 0 as it backs away from a map, to see it as a model
  double viewDistance;
  int levels;          ///< that reach so far
  int fineLevels = 0;  ///< below the spacing of the samples
  Lens lens;           ///< in metres

  double height() const { return lens.camera.position.y; }
};

}  // namespace brownian

// Turns walkers' paths into line strips with as much detail as a picture can show. Paths finer than its pixels are
// thinned, and Brownian ones that are magnified are subdivided: the middle of a Brownian bridge is the mean of its ends
// plus a normal draw, so midpoint displacement is exact there, at any depth.
#pragma once

#include "core/results/result.hpp"

namespace brownian {

struct PathVertex {
  vec2 pixel;
  float shade;  ///< its place in the palette
  float width;  ///< of the line that ends here, relative to the usual one; 0 starts a strip
};

struct PathProjection {
  /// Of a point at a time: its pixel, and the pixels that a unit of length takes there, which are 0 behind the camera.
  std::function<dvec3(dvec3 point, double time)> project;
  dvec2 size{1};
  double usualScale = 1;     ///< the pixels to a unit at which lines have their usual width
  double pixelsPerStep = 0;  ///< along the axis of time, if there is one
  double finest = 1;         ///< the length in pixels down to which steps are drawn
  double bridged = 1;        ///< and above which they are subdivided
};

struct PathStrips {
  std::vector<PathVertex> vertices;
  /// The times at which the shades of a single path start, are halfway and end. Those go by the time spent in view.
  dvec3 times{0};
};

/// The first `paths` paths, up to `step`. One is shaded by time, and several each have a shade.
PathStrips tessellatePaths(const Walkers& walkers, int paths, int step, PathProjection projection);

}  // namespace brownian

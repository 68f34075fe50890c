#pragma once

#include "render/parts/annotations.hpp"
#include "render/parts/bloom.hpp"
#include "render/parts/palette_texture.hpp"
#include "render/walkers/path_tessellation.hpp"

namespace brownian {

/// What the flat and the 3D view of walkers share. Paths add the area that they cover of each pixel, and a crowd the
/// walkers in it; both are then coloured, given a glow and laid over the target.
class WalkerLayers {
 public:
  explicit WalkerLayers(gl::Device& device) : device_(device) {}

  /// Call first in each frame. Its positions and plots may be a few frames old, but `step()` is not.
  const Walkers& follow(const Frame& frame);
  int step() const { return step_; }
  /// Whether a later frame would know more.
  bool behind() const { return behind_; }
  /// Whether walkers are drawn as points, rather than by their paths.
  static bool drawsCrowd(const Walkers& walkers) { return walkers.isCrowd() && walkers.dimensions > 1; }
  /// The box that the whole walk stays in, or nearly.
  std::pair<dvec3, dvec3> bounds() const { return bounds_; }

  /// `wholeScale` is as `projection.usualScale` or its `pixelsPerStep`, for the view of the whole walk. Magnified paths
  /// keep the look that they have there.
  void drawPaths(const Frame& frame, const Walkers& walkers, PathProjection projection, double wholeScale);
  /// `toClip` takes places to clip coordinates, and `scale` is in pixels to a unit.
  void drawCrowd(const Frame& frame, const Walkers& walkers, const glm::dmat4& toClip, double scale);
  /// Over what `target` has.
  void composite(const Frame& frame, const gl::Target& target);
  /// Adds the walkers at the ends of their paths and the plots to the canvas, and draws all that it has.
  void finish(Canvas& canvas, const Frame& frame, const Walkers& walkers, const PathProjection& projection);

  /// Of the paths that were drawn last; `pixel` itself if none was.
  dvec2 nearestPoint(dvec2 pixel) const;
  std::optional<ColourScale> colourScale() const { return colourScale_; }

 private:
  gl::Device& device_;
  PaletteTexture palette_;
  gl::Target layer_;  ///< colour times cover and the cover, or for a crowd the count and the cover
  std::vector<PathVertex> vertices_;
  Bloom glow_;
  gl::Uniforms crowdUniforms_;  ///< empty for paths
  std::optional<ColourScale> colourScale_;
  std::pair<dvec3, dvec3> bounds_;
  std::uint64_t drawable_ = 0;
  std::vector<Plot> plots_;
  int plottedStep_ = -1;
  int step_ = 0;
  bool behind_ = false;
};

}  // namespace brownian

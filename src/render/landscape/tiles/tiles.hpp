#pragma once

#include "render/landscape/eye.hpp"
#include "render/landscape/tiles/clipmap.hpp"

namespace brownian {

/// Keeps the clipmap in step with the ground, the light and the camera, within what a frame can afford.
class Tiles {
 public:
  explicit Tiles(gl::Device& device) : device_(device) {}

  /// Allocates the clipmap for a picture of that size. update() does it too.
  void shape(const Frame& frame, const Ground& ground, int levels, ivec2 size);
  void update(const Frame& frame, Ground& ground, bool groundChanged, const Eye& eye);

  // These are valid after an update.
  const Clipmap& clipmap() const { return *clipmap_; }
  /// No level below this may be drawn. It falls gradually, so that late tiles fade in, and goes below 0 by
  /// the eye's fine levels.
  double finest() const { return finest_; }
  /// The range of each level's baked lighting, in that level's samples.
  double lightingRadius() const { return lightingRadius_; }
  /// On a globe: for each level, the logarithm of the distance in samples to which its baked lighting is drawn. It
  /// grows gradually as the level's tiles arrive.
  const std::vector<double>& logReaches() const { return logReaches_; }
  /// The height to draw from. While fine tiles are missing, the coarse ground may lie above a low camera, which is then
  /// raised above it.
  double clearHeight(Ground& ground, const Eye& eye) const;

 private:
  /// All that a tile's light depends on, besides its heights.
  struct Lighting {
    dvec3 sun{0};  ///< on a globe, in its chart's own frame
    dvec2 spacing{0};
    double metresPerSample = 0;
    std::optional<double> seaLevel;
    bool operator==(const Lighting&) const = default;
  };

  Lighting lightingFor(const Frame& frame, const Ground& ground, const Eye& eye) const;
  void followReaches(const Frame& frame, const Eye& eye, bool emptied);
  /// Texels to make or light in this frame.
  std::int64_t budget(const Frame& frame, const Ground& ground, bool emptied) const;

  gl::Device& device_;
  std::unique_ptr<Clipmap> clipmap_;
  Lighting litFor_;
  dvec3 scenesSun_{0};  ///< as the scene had it at the last update; over a globe, the camera moves it too
  double finest_ = 0;
  double lightingRadius_ = 0;
  std::vector<double> logReaches_;
  bool reshaped_ = false;       ///< since the last update
  bool emptiedFinite_ = false;  ///< in the last update, which then made only the tiles in view
  bool relighting_ = false;     ///< some tiles still have an earlier light than litFor_
  bool refilling_ = false;      ///< the tiles have not caught up since an edit or a jump
};

}  // namespace brownian

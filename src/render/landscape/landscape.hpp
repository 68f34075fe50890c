#pragma once

#include "render/landscape/clipmap.hpp"
#include "render/parts/palette_texture.hpp"

namespace brownian {

/// A height field in 3D, endless or finite, with sky and water. The GPU sees only coordinates relative to the camera,
/// so the picture is as steady 10^9 samples out as at the origin.
class Landscape final : public View, public Space {
 public:
  Landscape(gl::Device& device, Backend backend);
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return true; }
  Space* space() override { return this; }

  SpaceCamera camera() const override { return camera_; }
  double groundAt(dvec2 place) override;
  dvec3 focus(const SpaceCamera& from) override;
  double extent() const override;
  void autopilot(SpaceCamera& camera, double seconds) override;
  void confine(SpaceCamera& camera, double clearance) override;

  /// Valid after a draw.
  const Clipmap& clipmap() const { return *clipmap_; }

 private:
  struct Eye;

  void followGround(const Frame& frame);
  void placeCamera(const Frame& frame);
  Eye eyeOf(const Frame& frame);
  std::int64_t tileBudget(const Frame& frame) const;
  void updateTiles(const Frame& frame, const Eye& eye);
  double drawnHeight(const Eye& eye);
  gl::Uniforms airUniforms(const Frame& frame, const Eye& eye) const;
  std::vector<ivec3> patchesFor(const Frame& frame, const Eye& eye) const;
  /// Adds to `defines`.
  gl::Uniforms groundUniforms(const Frame& frame, const Eye& eye, std::string& defines);

  /// In metres.
  dvec2 heightRange() const { return dvec2(ground_->range) * metresPerSample_; }
  double baseHeight() const { return heightRange().x - 0.015 * extent(); }
  double relief() const { return heightRange().y - heightRange().x; }

  gl::Device& device_;
  Backend backend_;
  std::unique_ptr<Ground> ground_;
  std::unique_ptr<Clipmap> clipmap_;
  std::optional<Scene> endlessScene_;
  std::uint64_t finiteVersion_ = 0;
  bool groundChanged_ = false;
  std::optional<SpaceCamera> viewpoint_;
  Numbers litFor_;
  double finest_ = 0;
  bool refilling_ = false;          ///< the tiles have not caught up since an edit or a jump
  double metresPerSample_ = 1;      ///< exaggerated
  std::optional<double> seaLevel_;  ///< likewise
  SpaceCamera camera_;
  double flightTime_ = 0;
  double climb_ = 0;

  PaletteTexture palette_;
  gl::Texture noise_;
  gl::Buffer indices_;
  int indexedQuads_ = 0;
  gl::Target distances_;
  gl::Target drawn_;
};

}  // namespace brownian

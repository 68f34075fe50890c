#pragma once

#include "render/frame/compositor.hpp"
#include "render/landscape/flight.hpp"
#include "render/landscape/tiles/patch_mesh.hpp"
#include "render/parts/palette_texture.hpp"

namespace brownian {

/// A height field in 3D, with sky and water. The GPU sees only coordinates relative to the camera, so the picture is as
/// steady 10^9 samples out as at the origin.
class Landscape final : public View {
 public:
  Landscape(gl::Device& device, std::unique_ptr<Ground> ground);
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return true; }
  Space* space() override { return &flight_; }

  /// Valid after a draw.
  const Clipmap& clipmap() const { return tiles_.clipmap(); }

 private:
  gl::Device& device_;
  std::unique_ptr<Ground> ground_;
  Flight flight_;
  Tiles tiles_;
  PatchMesh mesh_;
  Compositor compositor_;
  PaletteTexture palette_;
  gl::Texture noise_;
  gl::Texture plainNoise_;  ///< without mipmaps, which `low` does not read but software would still pay for
  gl::Target distances_;
};

}  // namespace brownian

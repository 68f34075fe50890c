#pragma once

#include "render/landscape/flight.hpp"
#include "render/landscape/globe/shader_precache.hpp"
#include "render/landscape/globe/weather_map.hpp"
#include "render/landscape/passes/passes.hpp"
#include "render/landscape/plants/vegetation.hpp"
#include "render/parts/palette_texture.hpp"

namespace brownian {

/// A height field in 3D, with plants, sky and water. The GPU sees only coordinates relative to the camera, so the
/// picture is as steady 10^9 samples out as at the origin.
class Landscape final : public View {
 public:
  Landscape(gl::Device& device, std::unique_ptr<Ground> ground);
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return true; }
  bool refines() const override { return compositor_.sampling() == Sampling::Still; }
  Grid<vec4> light() const override { return compositor_.light(); }
  Space* space() override { return flight_.get(); }

  /// Valid after a draw.
  const Clipmap& clipmap() const { return tiles_.clipmap(); }

 private:
  std::vector<Pass> passesOf(const FrameContext& context);

  gl::Device& device_;
  std::unique_ptr<Ground> ground_;
  std::unique_ptr<LandscapeSpace> flight_;
  Tiles tiles_;
  PatchMesh mesh_;
  Compositor compositor_;
  PaletteTexture palette_;
  Sky sky_;
  WeatherMap weather_;
  ShaderPrecache precache_;
  SharedTextures textures_;
  GBuffer gbuffer_;
  Scratch scratch_;
  Vegetation vegetation_;
  std::optional<dvec2> lastPlace_;  ///< of the Eye
  int frames_ = 0;
};

}  // namespace brownian

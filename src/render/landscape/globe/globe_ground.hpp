#pragma once

#include "models/globe.hpp"
#include "render/landscape/ground/ground.hpp"
#include "render/landscape/ground/sample_cache.hpp"
#include "scene/globe_camera.hpp"

namespace brownian {

/// The ground of the globe of the frame's scene. `backend` makes its tiles.
class GlobeGround final : public Ground {
 public:
  GlobeGround(gl::Device& device, Backend backend) : device_(device), backend_(backend) {}

  void fill(int level, const Rect& window, const TileLayers& layers) override;
  bool prefetch(int level, const Rect& window) override { return globe_->prefetch(level, window); }
  GlobeGround* globe() override { return this; }
  const GlobeGround* globe() const override { return this; }
  float highest(int level, const Rect& window) override;
  /// It is in a Sphere's coordinates, and not on the chart.
  SpaceCamera openingCamera(const Frame& frame) override;
  std::optional<Land> land(const Frame& frame) override;

  /// Call each frame. It makes heightAt() as fine as a camera there needs, and the layout's climate the one below it.
  void followCamera(dvec2 place, double height);
  /// A smooth bound, in metres, that few peaks around the camera pass.
  double peaks() const { return peaks_; }
  /// The mean height of the surface around the camera, over tens of kilometres.
  double regionalHeight() const { return regionalHeight_; }

  const std::shared_ptr<Globe>& source() const { return globe_; }
  const Chart& chart() const { return globe_->chart(); }
  Sphere sphere() const { return {chart().radius()}; }
  const Destination& home() const { return home_; }
  /// An octahedral map of the temperature and the rain that the look asks for, and of the globe's own.
  const gl::Texture& climates() const { return climateTexture_; }

 private:
  bool update(const Frame& frame) override;
  void mapClimates(const Look& look);
  float sample(int level, ivec2 p) override { return samples_.at(*globe_, level, p); }

  gl::Device& device_;
  Backend backend_;
  std::optional<Scene> scene_;
  std::shared_ptr<Globe> globe_;
  GpuTileWriter gpuTiles_;
  SampleCache samples_;
  Destination home_;
  std::optional<SpaceCamera> opening_;
  std::optional<std::pair<std::optional<double>, double>> openedFor_;  ///< an altitude and an exaggeration
  std::shared_ptr<const Grid<vec2>> climates_;                         ///< the globe's own, as an octahedral map
  gl::Texture climateTexture_;
  std::optional<std::tuple<Biome, std::optional<double>, std::optional<double>>> climatesFor_;
  bool streams_ = false;  ///< whether frames leave unsolved land for later
  double peaks_ = 0, regionalHeight_ = 0;
};

}  // namespace brownian

#pragma once

#include "render/landscape/plants/grass.hpp"
#include "render/landscape/plants/plant_assets.hpp"
#include "render/landscape/plants/plant_cache.hpp"
#include "render/landscape/plants/shadows.hpp"

namespace brownian {

/// A landscape's trees, shrubs, stones and grass. With distance a plant goes from its mesh to an impostor, and then
/// shrinks into the canopy that is painted on the ground.
class Vegetation {
 public:
  explicit Vegetation(gl::Device& device) : device_(device) {}

  /// Call once a frame, before the passes. It may bind another framebuffer.
  void update(const FrameContext& context, Ground& ground, bool groundChanged);
  bool hasPlants() const { return !seen_.runs.empty(); }
  bool hasGrass() const { return hasGrass_; }
  /// The draw distances in metres; 0 if there is none of that to draw.
  double treeDistance() const { return hasPlants() ? drawDistances_.x : 0; }
  double grassDistance() const { return hasGrass_ ? grass_.reach() : 0; }

  const plants::PlantShadows& shadows() const { return shadows_; }
  const plants::Grass& grass() const { return grass_; }

  // The passes.
  void castShadows(const FrameContext& context);
  void drawPlants(const FrameContext& context);
  void drawGrass(const FrameContext& context) { grass_.draw(context, hasPlants() ? &assets_->textures() : nullptr); }
  static void light(const FrameContext& context);

 private:
  /// Over a globe the flora follows the climate. Well past a border, the old plants' range shrinks to nothing, and the
  /// new ones' then grows. True when it is time to change them.
  bool followFlora(const FrameContext& context);
  void choosePlants(const FrameContext& context, Ground& ground, bool groundChanged);
  /// Makes the PlantCache if this frame needs one. False if it draws no plants.
  bool prepare(const FrameContext& context, Ground& ground);
  /// Bakes the assets for this biome and impostor size. Smaller ones of the same biome stay in use meanwhile.
  void updateAssets(const Frame& frame, int impostorSide);
  void draw(const FrameContext& context, const plants::PlantCache::Choice& choice, const ShaderInputs& inputs,
            float pixelsPerMetre);

  gl::Device& device_;
  std::unique_ptr<plants::PlantCache> cache_;
  std::unique_ptr<plants::PlantAssets> assets_;  ///< fully baked, or null
  std::unique_ptr<plants::PlantAssets> nextAssets_;
  double presence_ = 1;      ///< the fraction of their range that is left
  dvec2 lastInBiome_{0};     ///< where the camera last was in the climate of the cached flora
  double unchangedFor_ = 0;  ///< seconds since the ground or the look last changed
  dvec2 drawDistances_{0};
  double meshReach_ = 0;
  plants::PlantCache::Choice seen_;
  gl::Buffer quads_;
  plants::PlantShadows shadows_;
  plants::Grass grass_;
  bool hasGrass_ = false;
};

}  // namespace brownian

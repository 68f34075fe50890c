#pragma once

#include "render/landscape/plants/grass.hpp"
#include "render/landscape/plants/nursery.hpp"
#include "render/landscape/plants/plantation.hpp"
#include "render/landscape/plants/shadows.hpp"

namespace brownian {

/// A landscape's trees, shrubs, stones and grass. With distance a plant goes from its mesh to an impostor, and then
/// shrinks into the canopy that is painted on the ground.
class Vegetation {
 public:
  explicit Vegetation(gl::Device& device) : device_(device) {}

  /// Call once a frame, before the passes. It may bind another framebuffer.
  void update(const Shot& shot, Ground& ground, bool groundChanged);
  bool hasPlants() const { return !seen_.runs.empty(); }
  bool hasGrass() const { return hasGrass_; }
  /// In metres; 0 if there are none.
  double treeReach() const { return hasPlants() ? reaches_.x : 0; }
  double grassReach() const { return hasGrass_ ? grass_.reach() : 0; }

  // The passes.
  /// Returns the uniforms of draw/landscape/plants/shade.glsl.
  gl::Uniforms castShadows(const Shot& shot);
  void drawPlants(const Shot& shot);
  void drawGrass(const Shot& shot) { grass_.draw(shot, hasPlants() ? &nursery_->skins() : nullptr); }
  static void light(const Shot& shot);

 private:
  /// Whether there is a plantation for this frame.
  bool prepare(const Shot& shot, Ground& ground);
  /// Until a sharper one has grown, the last of the same biome stays.
  void tendNursery(const Frame& frame, int portraitSide);
  void draw(const Shot& shot, const plants::Plantation::Choice& choice, const ShaderInputs& inputs,
            float pixelsPerMetre);

  gl::Device& device_;
  std::unique_ptr<plants::Plantation> plantation_;
  std::unique_ptr<plants::Nursery> nursery_;  ///< grown, or null
  std::unique_ptr<plants::Nursery> nextNursery_;
  double unchangedFor_ = 0;  ///< seconds, that the ground and the look have been
  dvec2 reaches_{0};
  double meshReach_ = 0;
  plants::Plantation::Choice seen_;
  gl::Buffer quads_;
  plants::PlantShadows shadows_;
  plants::Grass grass_;
  bool hasGrass_ = false;
};

}  // namespace brownian

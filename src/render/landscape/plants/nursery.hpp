#pragma once

#include "analysis/plants/flora.hpp"
#include "gl/device.hpp"
#include "render/landscape/plants/shape.hpp"

namespace brownian::plants {

/// The meshes and the impostors of one biome's kinds. A kind's slot is its place in floraOf().
class Nursery {
 public:
  /// `portraitSide` is the pixels of one view of an impostor.
  Nursery(gl::Device& device, Biome biome, int portraitSide);

  /// Draws one more skin or impostor, since all at once would stall the window. This binds another framebuffer.
  void grow();
  /// Until then, its textures must not be used.
  bool isGrown() const { return drawn_ == kSkins + std::ssize(models_); }

  Biome biome() const { return biome_; }
  int portraitSide() const { return portraitSide_; }
  /// Of a kind, per metre of its height.
  float radiusOf(int slot) const { return models_[slot].radius; }

  /// For each slot: its radius, its Storey, and 1 if it is too stiff for the wind.
  const gl::Texture& kinds() const { return kinds_; }
  /// A layer for each Skin.
  const gl::Texture& skins() const { return skins_; }
  /// Adds a kind's triangles to `pass`, after the two attributes of its instances.
  gl::Draw overMesh(gl::Draw pass, int slot) const;
  /// For draw/landscape/plants/impostor.frag.
  gl::Uniforms portraits() const { return {{"portraits", &portraits_}, {"portraitFacings", &portraitFacings_}}; }

 private:
  struct Model {
    gl::Buffer vertices;
    gl::Buffer indices;
    int count;
    float radius;
  };

  void drawSkin(int layer);
  void drawPortrait(int slot);

  gl::Device& device_;
  int drawn_ = 0;  ///< skins, and then impostors
  Biome biome_;
  int portraitSide_;
  std::vector<Model> models_;
  gl::Texture kinds_;
  gl::Texture skins_;
  gl::Texture portraits_;
  gl::Texture portraitFacings_;
  gl::Texture portraitDepths_;  ///< while it grows
};

}  // namespace brownian::plants

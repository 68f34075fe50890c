#pragma once

#include "analysis/plants/flora.hpp"
#include "render/landscape/passes/shot.hpp"

namespace brownian::plants {

/// The meshes and the impostors of one biome's kinds. A kind's slot is its place in floraOf().
class Nursery {
 public:
  /// `portraitSide` is the pixels of one view of an impostor. This binds another framebuffer.
  Nursery(const Shot& shot, int portraitSide);

  Biome biome() const { return biome_; }
  int portraitSide() const { return portraitSide_; }
  /// Of a kind, per metre of its height.
  float radiusOf(int slot) const { return models_[slot].radius; }

  /// For each slot: its radius, its Layer, and 1 if it is too stiff for the wind.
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

  void drawSkins(gl::Device& device);
  void drawPortraits(const Shot& shot);

  Biome biome_;
  int portraitSide_;
  std::vector<Model> models_;
  gl::Texture kinds_;
  gl::Texture skins_;
  gl::Texture portraits_;
  gl::Texture portraitFacings_;
};

}  // namespace brownian::plants

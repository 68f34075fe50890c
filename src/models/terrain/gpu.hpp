#pragma once

#include "models/terrain/continents/gpu_rivers.hpp"
#include "models/terrain/plan.hpp"

namespace brownian::terrain {

class GpuTerrain final : public GpuFieldSource {
 public:
  GpuTerrain(Plan plan, gl::Device& device) : GpuFieldSource(device), plan_(std::move(plan)) {}

  /// Goes on with another plan, and keeps the scratch textures.
  void setPlan(Plan plan) { plan_ = std::move(plan); }

  const FieldLayout& layout() const override { return plan_.layout; }
  void write(const Rect& window, gl::Texture& samples, ivec2 corner) override;
  ChannelSet channels() const override { return plan_.world != nullptr ? ChannelSet::Drainage : ChannelSet::None; }
  void writeWithChannels(const Rect& window, gl::Texture& samples, ChannelTextures& maps, ivec2 corner) override;
  /// Makes one tile of the clipmap; GpuTileWriter describes the arguments.
  void writeTile(int level, const Rect& window, const TileLayers& layers);

  /// Samples read and written by all passes so far, counting each once per pass.
  std::int64_t traffic() const { return traffic_; }

 private:
  using LevelTexture = continents::LevelTexture;

  LevelTexture scratch(gl::Texture& texture, const Rect& window);
  void writePieces(const Rect& window, gl::Texture& samples, ChannelTextures* maps, ivec2 corner);
  void makeLevel(int index, const Rect& window, const LevelTexture& target);
  /// `parent` holds what the window needs, unless the level is a lattice.
  void makeLevelFrom(const LevelTexture& parent, int index, const Rect& window, const LevelTexture& target);
  void makeLattice(int index, const Rect& window, const LevelTexture& target);
  void refine(const TerrainLevel& level, const Rect& window, const LevelTexture& parent, const LevelTexture& target);

  Plan plan_;
  std::array<gl::Texture, 2> parents_;
  gl::Texture centres_;
  gl::Texture subdivided_;
  gl::Texture uncut_;
  gl::Texture uploaded_;
  gl::Texture tile_;
  gl::Texture tileWater_;
  gl::Texture tilesParent_;
  std::int64_t traffic_ = 0;
};

}  // namespace brownian::terrain

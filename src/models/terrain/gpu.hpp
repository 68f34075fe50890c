#pragma once

#include "models/gpu.hpp"
#include "models/terrain/plan.hpp"

namespace brownian::terrain {

class GpuTerrain final : public GpuFieldSource {
 public:
  GpuTerrain(Plan plan, gl::Device& device) : GpuFieldSource(device), plan_(std::move(plan)) {}

  const FieldLayout& layout() const override { return plan_.layout; }
  void write(const Rect& window, gl::Texture& samples, ivec2 corner) override;
  /// As GpuTileWriter.
  void writeTile(int level, const Rect& window, gl::Texture& layers, bool fromParent);

  /// Samples read and written by all passes so far, counting each once per pass.
  std::int64_t traffic() const { return traffic_; }

 private:
  /// Where a level is kept: point p at texel p - origin.
  struct Surface {
    gl::Texture* texture = nullptr;
    ivec2 origin{0};
  };

  Surface scratch(gl::Texture& texture, const Rect& window);
  void makeLevel(int index, const Rect& window, const Surface& target);
  void makeLattice(int index, const Rect& window, const Surface& target);
  void refine(const TerrainLevel& level, const Rect& window, const Surface& parent, const Surface& target);

  Plan plan_;
  std::array<gl::Texture, 2> parents_;
  gl::Texture centres_;
  gl::Texture subdivided_;
  gl::Texture tile_;
  gl::Texture tilesParent_;
  std::int64_t traffic_ = 0;
};

}  // namespace brownian::terrain

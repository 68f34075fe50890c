// Where a landscape's heights come from.
#pragma once

#include "render/parts/field_probe.hpp"

namespace brownian {

class Ground {
 public:
  virtual ~Ground() = default;

  /// As GpuTileWriter. A window never wraps around the texture's edge.
  virtual void fill(int level, const Rect& window, gl::Texture& layers, bool fromParent) = 0;
  /// A sample of the finest level.
  virtual float sample(ivec2 p) = 0;
  /// The highest sample in a small window of a level.
  virtual float highest(int level, const Rect& window) = 0;

  FieldLayout layout;
  vec2 range{0, 1};            ///< of the samples, or their usual range if the ground is endless
  std::optional<Rect> bounds;  ///< empty if it is
};

/// Tiles are made by `backend`. Single heights always come from the CPU, so flying reads nothing back.
class EndlessGround final : public Ground {
 public:
  EndlessGround(gl::Device& device, Backend backend, const Scene& scene);
  void fill(int level, const Rect& window, gl::Texture& layers, bool fromParent) override;
  float sample(ivec2 p) override;
  float highest(int level, const Rect& window) override;
  EndlessField& field() { return *field_; }

 private:
  std::unique_ptr<EndlessField> field_;
  std::unique_ptr<EndlessField> tileSource_;
  GpuTileWriter gpuTiles_;
  struct Block {
    Rect rect;
    Grid<float> samples;
  };
  std::array<Block, 256> blocks_;
};

class FiniteGround final : public Ground {
 public:
  explicit FiniteGround(gl::Device& device) : device_(device), probe_(device) {}
  /// Call each frame.
  void follow(Feed& feed);
  const DeviceField& field() const { return field_; }
  void fill(int level, const Rect& window, gl::Texture& layers, bool fromParent) override;
  float sample(ivec2 p) override { return probe_.sample(p); }
  float highest(int level, const Rect& window) override;

 private:
  gl::Device& device_;
  FieldProbe probe_;
  DeviceField field_;
  gl::Framebuffer framebuffer_;
};

}  // namespace brownian

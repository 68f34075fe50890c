#pragma once

#include "render/view.hpp"

namespace brownian {

/// Answers questions about a field that lies on the GPU, reading back only a few samples and only when it has changed.
/// While a field is watched as it changes, the answers lag by a few frames so that no frame waits for them.
class FieldProbe {
 public:
  explicit FieldProbe(gl::Device& device) : device_(device), nextRange_(device), nextCache_(device) {}

  /// Call each frame, before asking anything.
  const DeviceField& follow(const Frame& frame);
  /// Whether a readback of newer values is in flight.
  bool behind() const { return nextRange_.underWay(); }
  /// The lowest and the highest sample.
  vec2 range() const { return range_; }
  /// The nearest sample inside the field.
  float sample(ivec2 p);
  /// The depth of any river or lake on it.
  float water(ivec2 p);

 private:
  /// A window of a texture.
  struct Cache {
    Rect rect;
    Grid<float> texels;
    /// Reads another window if this one lacks `p`, which waits for the GPU.
    float at(const gl::Texture& texture, ivec2 p);
  };

  void receive();

  gl::Device& device_;
  std::uint64_t version_ = 0;
  const Drawable* changing_ = nullptr;  ///< the Drawable of that version, if its run was unfinished
  DeviceField field_;
  vec2 range_{0, 1};
  gl::Target extremes_;
  Cache samples_;
  Cache water_;
  gl::Download nextRange_;
  gl::Download nextCache_;
};

}  // namespace brownian

#pragma once

#include "render/view.hpp"

namespace brownian {

/// Answers questions about a field that lies on the GPU, reading back only a few samples and only when it has changed.
class FieldProbe {
 public:
  explicit FieldProbe(gl::Device& device) : device_(device) {}

  /// Call each frame, before asking anything.
  const DeviceField& follow(Feed& feed);
  /// The lowest and the highest sample.
  vec2 range() const { return range_; }
  /// The nearest sample inside the field.
  float sample(ivec2 p);

 private:
  gl::Device& device_;
  std::uint64_t version_ = 0;
  DeviceField field_;
  vec2 range_{0, 1};
  gl::Target extremes_;
  Rect cached_;
  Grid<float> cache_;
};

}  // namespace brownian

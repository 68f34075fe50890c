#pragma once

#include "render/drawable.hpp"

namespace brownian {

/// A coarse window of a scene's endless land, for maps of more than its region.
class EndlessOverview {
 public:
  /// The widest that it shows, in samples of the land.
  static constexpr double kWidest = 32768;

  /// It makes `samples` of its own across the span that is asked for, or up to twice as many.
  EndlessOverview(gl::Device& device, int samples) : device_(device), samples_(samples) {}

  /// Makes it again unless it covers that part of the world, at the right level. Both are in samples of the land.
  void follow(const Scene& scene, dvec2 centre, dvec2 span);

  // These are valid after that.
  Drawable& drawable() { return *drawable_; }
  /// How many samples of the land lie from one of its own to the next.
  double step() const { return 1 << level_; }
  /// The sample of the land at its first.
  dvec2 corner() const { return dvec2(window_.low) * step(); }

 private:
  gl::Device& device_;
  int samples_;
  std::optional<Scene> scene_;
  std::unique_ptr<Drawable> drawable_;
  int level_ = 0;
  Rect window_;
};

}  // namespace brownian

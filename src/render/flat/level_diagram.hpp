#pragma once

#include "render/parts/canvas.hpp"
#include "render/view.hpp"

namespace brownian {

/// One level of a curve's subdivision: the level before, the new midpoints, and their displacements, which grow in when
/// the level has just gone up.
class LevelDiagram {
 public:
  /// False if the midpoints are too many to draw, and so the curve is left to the caller.
  bool draw(Canvas& canvas, const Frame& frame, const FlatMapping& mapping, const Curve& curve, int level, vec4 colour);
  bool moving() const { return drawn_ && seconds_ < kSeconds; }
  /// Call in a frame that shows no level.
  void rest() { drawn_.reset(); }

 private:
  static constexpr double kSeconds = 0.5;
  std::optional<int> drawn_;
  double seconds_ = kSeconds;  ///< since the level went up
};

}  // namespace brownian

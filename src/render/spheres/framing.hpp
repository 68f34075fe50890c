#pragma once

#include "render/view.hpp"

namespace brownian {

/// The automatic camera of a cluster in space, which comes as close as shows every particle.
class Framing {
 public:
  /// `margin` is how far what is drawn may reach beyond a particle's centre.
  SpaceCamera follow(const Frame& frame, double margin);
  bool moving() const { return moving_; }

 private:
  std::optional<SpaceCamera> camera_;
  std::uint64_t feed_ = 0;
  dvec2 slopes_{0};      ///< of the sides of the view, against its axis
  glm::dvec4 sides_{0};  ///< how far out the particles push the right, upper, left and lower one
  std::size_t counted_ = 0;
  bool moving_ = false;
};

}  // namespace brownian

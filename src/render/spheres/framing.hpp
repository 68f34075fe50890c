#pragma once

#include "render/view.hpp"

namespace brownian {

/// The automatic camera of a cluster in space, which comes as close as it can with every particle in view.
class Framing {
 public:
  /// `margin` is how far what is drawn may reach beyond a particle's centre.
  SpaceCamera follow(const Frame& frame, double margin);
  bool moving() const { return moving_; }

 private:
  std::optional<SpaceCamera> camera_;
  std::uint64_t drawable_ = 0;
  dvec2 slopes_{0};      ///< the tangents of half the field of view, across and up
  glm::dvec4 sides_{0};  ///< the offsets of the right, top, left and bottom planes that enclose the particles
  std::size_t counted_ = 0;
  bool moving_ = false;
};

}  // namespace brownian

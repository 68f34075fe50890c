#pragma once

#include "models/diffusion.hpp"
#include "scene/camera.hpp"

namespace brownian {

/// Animates one walk slowly enough to follow by eye. Times run from 0 to 1.
class FollowedWalk {
 public:
  explicit FollowedWalk(const std::vector<Hop>& hops);

  double seconds() const { return ends_.back(); }
  /// How many hops are over, and how much of the next.
  double hopsAt(double time) const;
  /// A camera that zooms in as the jumps get shorter.
  FlatCamera cameraAt(double time) const;

 private:
  const std::vector<Hop>& hops_;
  std::vector<double> ends_;  ///< the second at which each hop ends, after a first 0
};

}  // namespace brownian

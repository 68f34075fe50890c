#pragma once

#include "analysis/steady_density.hpp"
#include "render/view.hpp"

namespace brownian {

/// What lies around a flat cluster: its container while it grows, and the density of its walkers.
class Surroundings {
 public:
  /// `shown` is the count of particles in the picture. False if there is nothing to draw.
  bool update(gl::Device& device, const Frame& frame, int shown);
  /// For draw/flat/surroundings.glsl.
  gl::Uniforms uniforms(const FlatMapping& mapping) const;
  const WalkerSources& sources() const { return sources_; }
  bool behind() const { return behind_; }

 private:
  void startOver(const WalkerSources& sources, int side);
  void absorb(const ParticleSet& set, int count);

  WalkerSources sources_;
  SteadyDensity density_;
  std::vector<ivec2> held_;  ///< the cells of a discharge's target
  std::uint64_t drawable_ = 0;
  bool solving_ = false;
  int absorbed_ = 0;
  int rounds_ = 0;  ///< since the last particles came
  bool behind_ = false;
  float usual_ = 1;
  gl::Texture field_;
};

}  // namespace brownian

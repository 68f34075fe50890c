#pragma once

#include "render/view.hpp"

namespace brownian {

/// The vertex data of a particle set, for draw/particle.glsl. Colouring by age needs only the particles themselves;
/// the other looks need the tree, which is worked out in main memory as often as that stays cheap.
class ParticleStream {
 public:
  /// A draw with its attributes, count and defines filled in: points, or a quad per particle.
  gl::Draw draw(gl::Device& device, const Frame& frame, bool points);
  /// Whether the tree lags behind the growth.
  bool behind() const { return behind_; }
  /// Of the thickest particle or branch, in diameters.
  static float largestRadius(const Frame& frame);

 private:
  struct Limb {
    vec4 toParentAndRadius;
    float shade;
  };
  void updateLimbs(gl::Device& device, const Frame& frame);

  gl::Buffer limbs_;
  int limbCount_ = 0;
  std::uint64_t version_ = 0;
  std::pair<ColourBy, ParticleStyle> madeFor_;
  const Feed* feed_ = nullptr;
  Stopwatch sinceMade_;
  double cost_ = 0;
  bool behind_ = false;
};

}  // namespace brownian

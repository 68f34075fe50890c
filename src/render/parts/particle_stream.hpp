#pragma once

#include "render/view.hpp"

namespace brownian {

/// Null unless the frame shows a discharge.
const Apparatus* apparatusOf(const Frame& frame);
/// Around the centres of the particles, and around whatever else a view should show of a discharge.
Box subjectOf(const Frame& frame);

/// The vertex data of a particle set, for draw/particle.glsl. Balls coloured by age need only the particles themselves;
/// other looks are worked out in main memory, as often as that stays cheap.
class ParticleStream {
 public:
  /// Call first in each frame. True if anything is new.
  bool update(gl::Device& device, const Frame& frame);
  /// A draw with its attributes, count and defines filled in: points, or a quad per particle.
  gl::Draw draw(const Frame& frame, bool points) const;
  /// The same for the target of a discharge, whose particles are balls of the palette's first colour. Empty without
  /// one.
  std::optional<gl::Draw> drawTarget(bool points) const;
  /// Whether it lags behind the growth, or the probes have yet to settle.
  bool behind() const { return tree_.behind || hits_.behind; }
  std::optional<ColourScale> colourScale(const Frame& frame) const;
  /// How many particles are drawn.
  int shown(const Frame& frame) const;
  /// The largest bounding radius of any particle or limb, in diameters.
  float largestRadius(const Frame& frame) const;

 private:
  struct Limb {
    vec4 shiftAndRadius;
    vec4 toRootAndRadius;
  };
  /// Limits how often data is recomputed as the cluster grows.
  struct Refresh {
    std::uint64_t version = 0;
    bool behind = false;
    double cost = 0;
    Stopwatch since;
    bool rests() const { return since.seconds() < 8 * cost; }
  };
  bool updateTree(gl::Device& device, const Frame& frame, bool afresh);
  bool updateHits(gl::Device& device, const Frame& frame, bool afresh);

  gl::Buffer limbs_;  ///< empty for balls
  gl::Buffer target_;
  gl::Buffer shades_;  ///< empty for age
  float largestLimb_ = 0;
  int treeCount_ = 0;
  int mostShaded_ = 1;  ///< the greatest depth, or the largest subtree
  std::pair<ColourBy, bool> madeFor_;
  std::uint64_t drawable_ = 0;
  Refresh tree_;
  Refresh hits_;
};

}  // namespace brownian

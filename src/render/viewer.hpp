#pragma once

#include "render/parts/canvas.hpp"
#include "render/view.hpp"

namespace brownian {

/// Picks the view that a scene asks for, and keeps its last picture.
class Viewer {
 public:
  /// `backend` makes the tiles of endless landscapes.
  Viewer(gl::Device& device, Backend backend) : device_(device), backend_(backend) {}

  /// Draws only if the picture would differ.
  const gl::Target& draw(Frame frame);
  /// Null before the first draw.
  View* view() { return view_.get(); }

 private:
  struct Drawn {
    Scene scene;
    std::uint64_t version;
    ivec2 size;
    Quality quality;
    Overlay overlay;
    MaskOverlay mask;
    int sample;
    float trailFraction;
    std::size_t highlights;
    bool hidesPlots;
    bool operator==(const Drawn&) const = default;
  };

  enum class Sort {
    Plot,
    Lattice,
    Cluster,
    Spheres,
    Map,
    FiniteLandscape,
    EndlessLandscape,
    Globe,
    FlatWalk,
    WalkInSpace,
    Snow
  };
  static Sort sortFor(const Frame& frame);
  std::unique_ptr<View> makeView(Sort sort) const;

  gl::Device& device_;
  Backend backend_;
  std::optional<Canvas> canvas_;  ///< made on first use, since a Viewer may be made while the GPU has failed
  std::unique_ptr<View> view_;
  std::optional<Sort> sort_;
  gl::Target picture_;
  std::optional<Drawn> drawn_;
};

}  // namespace brownian

// What flat and 3D views draw over their pictures.
#pragma once

#include "render/canvas.hpp"
#include "render/view.hpp"

namespace brownian {

/// A result's coordinates to pixels; empty behind the camera.
using Project = std::function<std::optional<dvec2>(dvec3)>;

/// The walkers' trails, if the scene shows them, and the frame's highlights, onto the bound target.
void annotate(Canvas& canvas, const Frame& frame, const Project& project);

/// The scene's palette, as a texture and a phase for paletteColour() in draw/colour.glsl.
class PaletteTexture {
 public:
  gl::Uniforms uniforms(gl::Device& device, const Frame& frame);

 private:
  std::string text_;
  gl::Texture texture_;
};

/// Both lists, to build a pass's uniforms from shared parts.
inline gl::Uniforms operator+(gl::Uniforms first, const gl::Uniforms& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace brownian

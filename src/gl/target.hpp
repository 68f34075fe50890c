// Framebuffers and render targets.
#pragma once

#include "core/look/palette.hpp"
#include "gl/resources.hpp"

namespace brownian::gl {

/// A framebuffer that draws into textures that it does not own.
class Framebuffer {
 public:
  /// Draws into `viewport` of one layer from now on.
  void bind(const Texture& colour, const Rect& viewport, int layer = 0) const;
  /// Draws into the whole of one layer of each, as a shader's outputs in that order. `depth` may be null.
  void bind(const std::vector<const Texture*>& colours, const Texture* depth, int layer = 0) const;
  /// Draws into only this part of the bound framebuffer from now on.
  static void setViewport(const Rect& viewport);
  /// These clear the attachments of the bound framebuffer.
  static void clearColour(int output, vec4 colour);
  static void clearDepth();

 private:
  Object object_{GL_FRAMEBUFFER};
};

/// A render target that owns its colour and depth textures. Row 0 is at the bottom, as in GL.
class Target {
 public:
  struct Shape {
    ivec2 size{0};
    Format format = kByte4;
    bool depth = false;
  };

  /// Reallocates if the shape differs from last time, which may bind it.
  void reserve(Device& device, const Shape& shape);
  /// The same, and draws into it from now on.
  void bind(Device& device, const Shape& shape);
  void bind() const { bind({{0, 0}, size()}); }
  void bind(const Rect& viewport) const;
  void clear(vec4 colour) const;

  /// Stretches the picture over `area` of the window, and copies what lies within `clip`.
  void present(const Rect& area, const Rect& clip) const;
  /// Top row first. Waits for the GPU.
  Grid<Pixel> pixels() const;

  ivec2 size() const { return shape_.size; }
  const Texture& colour() const { return colour_; }
  const Texture& depth() const { return depth_; }

 private:
  void allocate(Device& device, const Shape& shape);

  Shape shape_;
  Object framebuffer_{GL_FRAMEBUFFER};
  Texture colour_;
  Texture depth_;
};

/// Draws into the window from now on, starting from a plain colour.
void clearWindow(ivec2 size, vec4 colour);

}  // namespace brownian::gl

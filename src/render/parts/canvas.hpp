// Anti-aliased lines and text over a picture, in pixels from its top left.
#pragma once

#include "gl/device.hpp"

namespace brownian {

class Canvas {
 public:
  explicit Canvas(gl::Device& device);

  /// With round ends. Colours are sRGB with straight alpha.
  void line(dvec2 from, dvec2 to, float width, vec4 colour);
  void dot(dvec2 centre, float radius, vec4 colour) { line(centre, centre, 2 * radius, colour); }
  void ring(dvec2 centre, float radius, float width, vec4 colour);
  /// ASCII. `anchor` is the point of the text's box that lies at `place`, from (0, 0) to (1, 1).
  void text(dvec2 place, vec2 anchor, std::string_view words, vec4 colour);

  /// Call before adding anything.
  void begin(ivec2 size);
  /// Call before adding text.
  void chooseLetters(float textScale, bool testLetters);
  /// Draws all that was added onto the bound target.
  void flush();

 private:
  struct Vertex {
    vec4 place;  ///< the pixel, and the place within the line or the glyph atlas
    vec4 colour;
    vec2 shape;  ///< a line's half length and radius; a radius below 0 marks a glyph
  };
  struct Glyph {
    vec4 box;  ///< relative to the pen position
    vec4 texels;
    float advance;
  };

  void quad(const std::array<vec4, 4>& corners, vec4 colour, vec2 shape);
  void bakeFont();
  void bakeTestLetters();

  gl::Device& device_;
  ivec2 size_{1};
  float textHeight_ = 0;
  bool testLetters_ = false;
  std::vector<Glyph> glyphs_;
  gl::Texture atlas_;
  std::vector<Vertex> vertices_;
};

}  // namespace brownian

// Anti-aliased lines and text over a picture, in pixels from its top left.
#pragma once

#include "analysis/plots/painter.hpp"
#include "gl/device.hpp"

namespace brownian {

class Canvas final : public Painter {
 public:
  explicit Canvas(gl::Device& device);

  void line(dvec2 from, dvec2 to, float width, vec4 colour) override;
  void box(dvec2 low, dvec2 high, vec4 colour) override;
  void dot(dvec2 centre, float radius, vec4 colour) { line(centre, centre, 2 * radius, colour); }
  void ring(dvec2 centre, float radius, float width, vec4 colour);
  /// Letters beyond Latin-1 show as '?'.
  void text(dvec2 place, vec2 anchor, std::string_view words, vec4 colour) override;
  double widthOf(std::string_view words) const override;
  double textHeight() const override { return textHeight_; }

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
  std::vector<const Glyph*> glyphsOf(std::string_view words) const;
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

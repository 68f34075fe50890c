#pragma once

#include <map>

#include "io/shapes/shape.hpp"

namespace brownian {

/// The outlines of characters. They come from the embedded font, which differs a little from one build to another, so a
/// scene keeps those that it uses.
class Glyphs {
 public:
  /// From what textFor gave. Throws InputError.
  explicit Glyphs(std::string_view kept);

  /// Lines are centred. Throws InputError if the text is blank, or has a character that the font lacks.
  Shape shapeOf(std::string_view text);
  /// The outlines that `text` needs, as "CODE ADVANCE / X Y X Y ... / ...; ...".
  std::string textFor(std::string_view text);

 private:
  /// In thousandths of an em.
  struct Glyph {
    int advance = 0;
    std::vector<std::vector<ivec2>> contours;
  };
  /// Null if the font lacks it.
  const Glyph* find(int code);

  std::map<int, Glyph> glyphs_;
};

}  // namespace brownian

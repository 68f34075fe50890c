#pragma once

#include <memory>

#include "io/formats/pictures/image.hpp"

namespace brownian {

/// An SVG file. librsvg draws it, and is loaded when first needed. Files that the drawing links to are left out. Each
/// function throws InputError, or MachineError.
class SvgDrawing {
 public:
  explicit SvgDrawing(const Path& path);

  /// Rasterises the page, fitted into a transparent square.
  Image page() const;
  /// The pixels of page() that the page covers.
  Rect pagePixels() const;
  /// Rasterises every element, on the page or off it, fitted into the same square.
  Image whole() const;
  /// Gives every stroke this width from now on, in percent of the page. Transforms still scale it.
  void setStrokeWidth(double percent);

 private:
  template <class Draw>
  Image rasterised(Draw draw) const;

  InputFile file_;
  std::unique_ptr<void, void (*)(void*)> handle_{nullptr, nullptr};
};

}  // namespace brownian

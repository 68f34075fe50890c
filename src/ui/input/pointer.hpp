#pragma once

#include "core/math/kernel.hpp"

namespace brownian::ui {

/// The mouse over a view, in the pixels of its picture.
struct Pointer {
  dvec2 place{0};
  dvec2 moved{0};
  double wheel = 0;
  bool over = false;
  bool clicked = false;        ///< the left button went down in this frame
  bool dragging = false;       ///< it went down over the view, and still is
  bool draggingOther = false;  ///< likewise the right or the middle button
  double pixelsPerPoint = 1;
};

}  // namespace brownian::ui

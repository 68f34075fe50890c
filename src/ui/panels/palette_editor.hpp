#pragma once

#include "core/parameters.hpp"

namespace brownian::ui {

/// The list of built-in palettes, and a gradient whose stops can be dragged, added, recoloured and removed.
class PaletteEditor {
 public:
  void draw(Settings& settings);

 private:
  int selected_ = -1;
};

}  // namespace brownian::ui

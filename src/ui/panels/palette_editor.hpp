#pragma once

#include <string>

namespace brownian::ui {

/// The list of built-in palettes, and a gradient whose stops can be dragged, added, recoloured and removed.
class PaletteEditor {
 public:
  /// `text` is as Palette::parse takes it.
  void draw(std::string& text);

 private:
  int selected_ = -1;
};

}  // namespace brownian::ui

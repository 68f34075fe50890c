// Other programs' gradients: GMT's .cpt, GIMP's .gpl and .ggr, Fractint's .map, and the .txt and .clr of GIS.
#pragma once

#include "core/palette.hpp"
#include "core/text.hpp"

namespace brownian {

/// By its extension.
bool isPaletteFile(const Path& path);
/// Also looks into a .txt, which may hold heights instead.
bool holdsPalette(const Path& path);

/// Stretched from 0 to 1. Throws InputError.
Palette readPaletteFile(const Path& path);

}  // namespace brownian

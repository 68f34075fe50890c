// Other programs' gradients: GMT's .cpt, GIMP's .gpl and .ggr, Fractint's .map, and the .txt and .clr of GIS.
#pragma once

#include "core/look/palette.hpp"
#include "core/text/text.hpp"

namespace brownian {

/// Judges by the extension alone.
bool isPaletteFile(const Path& path);
/// As isPaletteFile, but a .txt must also parse as a palette, since it may be a heightmap instead.
bool holdsPalette(const Path& path);

/// Stretched from 0 to 1. Throws InputError.
Palette readPaletteFile(const Path& path);

}  // namespace brownian

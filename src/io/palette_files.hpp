// Other programs' gradients: GMT's .cpt, GIMP's .gpl and .ggr, and Fractint's .map.
#pragma once

#include "core/palette.hpp"
#include "core/text.hpp"

namespace brownian {

const std::vector<std::string>& paletteExtensions();
bool isPaletteFile(const Path& path);

/// Stretched from 0 to 1. Throws InputError.
Palette readPaletteFile(const Path& path);

}  // namespace brownian

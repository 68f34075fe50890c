#pragma once

#include "io/formats/pictures/image.hpp"

namespace brownian {

/// The page, fitted into a transparent square. librsvg draws it, and is loaded when first needed. Files that the
/// drawing links to are left out.
Image renderSvg(const Path& path);

}  // namespace brownian

// Which pixels of a picture make the figure.
#pragma once

#include "io/formats/pictures/image.hpp"

namespace brownian {

enum class InkRule { Silhouette, Dark, Light };

/// 1 on the figure; the bottom row comes first.
using Ink = Grid<std::uint8_t>;

/// The silhouette is what is opaque, if the picture is a cut-out, and otherwise what is darker or lighter than its
/// border. Without a `rule` it takes that, but cuts an emblem out of a plain badge. `name` starts its notes.
Ink inkOf(const Image& picture, std::optional<InkRule> rule, std::string_view name, Notes& notes);

/// The figure's bounding box; empty if there is no ink.
Rect boundsOfInk(const Ink& ink);

/// For a container: fills a figure that is only thin closed lines, by the even-odd rule.
void fillThinOutlines(Ink& ink, std::string_view name, Notes& notes);

}  // namespace brownian

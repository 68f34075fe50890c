// What the readers of palette files share.
#pragma once

#include <span>

#include "core/math/kernel.hpp"
#include "io/text_lines.hpp"

namespace brownian {

using LineWords = std::span<const std::string_view>;

/// A gradient's stops, at positions in the file's own units.
struct Ramp {
  std::vector<double> positions;
  std::vector<vec3> colours;
  std::optional<double> hinge;  ///< the position that stands for sea level

  void add(double position, vec3 colour) {
    positions.push_back(position);
    colours.push_back(colour);
  }
};

/// The first three words, each as a fraction of its `largest`. Throws InputError.
vec3 tripleIn(const TextLines& lines, LineWords words, vec3 largest);
/// The hue is in turns.
vec3 fromHsv(vec3 hsv);
vec3 toHsv(vec3 rgb);
/// One of X11's names, or "#rrggbb", in lower case.
std::optional<vec3> namedColour(const std::string& name);

// Each of these throws InputError.

/// A colour to a line, with anything after it: Fractint's .map, or GIMP's .gpl, which has a few lines of names first.
Ramp readColourList(TextLines& lines);
/// A height and its colour to a line, as gdaldem, GRASS, QGIS and Esri's .clr have them.
Ramp readHeightColours(TextLines& lines);
Ramp readGimpGradient(TextLines& lines);
/// Each line is a slice with a height and a colour at both ends, or a single height and colour.
Ramp readGmtTable(TextLines& lines);

}  // namespace brownian

#pragma once

#include "io/formats/png.hpp"
#include "io/print/limbs.hpp"

namespace brownian {

struct SnowExport {
  std::string format;  ///< .csv, .npy, .png, .svg, .stl or .obj
  Palette palette;
  std::optional<vec4> background;
  PngTexts texts;
  ClusterPrint print;
  bool forPen = false;  ///< whether an SVG is a plot, rather than an outline for a cutter
};

void writeSnowCrystal(OutputFile& file, const SnowCrystal& crystal, const SnowExport& options,
                      const Progress& progress);

}  // namespace brownian

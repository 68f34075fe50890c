// Text with the X, Y and Z of a point on each line, as surveyors, scanners and spreadsheets write it.
#pragma once

#include "core/math/kernel.hpp"
#include "io/text_lines.hpp"

namespace brownian {

struct PointList {
  std::vector<dvec3> points;  ///< Z is NaN where its cell is empty
  bool inDegrees = false;     ///< the heading calls X longitude
  bool depths = false;        ///< the heading calls Z depth
};

/// What to do with more than three columns if they have no heading.
enum class ExtraColumns { Refuse, Ignore };

/// Throws InputError.
PointList readPointList(TextLines& lines, ExtraColumns extra);

}  // namespace brownian

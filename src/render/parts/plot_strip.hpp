// The part of a picture that --plots takes: a strip at its right, or at the foot of a narrow one.
#pragma once

#include "render/parts/canvas.hpp"
#include "render/view.hpp"

namespace brownian {

inline bool showsPlots(const Frame& frame) { return frame.look().plots && !frame.hidesPlots; }

/// The frame's own, or less where the plots would not fit.
float textScaleForPlots(const Frame& frame);
/// The pixels that are left for the subject, from the top left.
dvec2 sizeBesidePlots(const Frame& frame);
/// The camera that shows as much there as `camera` would in the whole picture.
FlatCamera cameraBesidePlots(const Frame& frame, FlatCamera camera, bool keepsShape);

void drawPlotStrip(Canvas& canvas, const Frame& frame, std::span<const Plot> plots);

}  // namespace brownian

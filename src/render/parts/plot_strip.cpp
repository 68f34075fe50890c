#include "render/parts/plot_strip.hpp"

namespace brownian {

namespace {

bool isNarrow(dvec2 size) { return size.x < 1.15 * size.y; }

}  // namespace

float textScaleForPlots(const Frame& frame) {
  // The least sizes that hold two plots at a scale of 1.
  const vec2 room = vec2(frame.size) / (isNarrow(frame.size) ? vec2(540, 560) : vec2(620, 430));
  return showsPlots(frame) ? std::min({frame.textScale, room.x, room.y}) : frame.textScale;
}

dvec2 sizeBesidePlots(const Frame& frame) {
  const dvec2 size = frame.size;
  if (!showsPlots(frame)) return size;
  const double least = 270 * frame.textScale;
  if (isNarrow(size)) return {size.x, std::ceil(0.6 * size.y)};
  return {std::ceil(size.x - std::clamp(least, 0.3 * size.x, 0.45 * size.x)), size.y};
}

FlatCamera cameraBesidePlots(const Frame& frame, FlatCamera camera, bool keepsShape) {
  const dvec2 free = sizeBesidePlots(frame), size = frame.size;
  dvec2 unitsPerPixel = camera.span / free;
  if (keepsShape) unitsPerPixel = dvec2(std::max(unitsPerPixel.x, unitsPerPixel.y));
  return {camera.centre + (size - free) / 2.0 * unitsPerPixel * dvec2(1, -1), unitsPerPixel * size};
}

void drawPlotStrip(Canvas& canvas, const Frame& frame, std::span<const Plot> plots) {
  const dvec2 free = sizeBesidePlots(frame), size = frame.size;
  const dvec2 corner = free.x < size.x ? dvec2(free.x, 0) : dvec2(0, free.y);
  const double margin = canvas.textHeight();
  canvas.box(corner, size, frame.backdrop());
  canvas.box(corner, size, {vec3(plotColour(-1, frame.isDark())), 0.025F});
  drawPlots(canvas, plots, corner + margin, size - corner - 2 * margin, frame.isDark());
}

}  // namespace brownian

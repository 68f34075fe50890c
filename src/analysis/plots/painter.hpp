#pragma once

#include "analysis/plots/plot.hpp"

namespace brownian {

/// What plots are drawn on. Places are in pixels from the top left, and colours in sRGB with straight alpha.
class Painter {
 public:
  virtual ~Painter() = default;
  /// With round ends; a dot if they coincide.
  virtual void line(dvec2 from, dvec2 to, float width, vec4 colour) = 0;
  virtual void box(dvec2 low, dvec2 high, vec4 colour) = 0;
  /// `anchor` is the point of the text's box that lies at `place`, from (0, 0) to (1, 1).
  virtual void text(dvec2 place, vec2 anchor, std::string_view words, vec4 colour) = 0;
  virtual double widthOf(std::string_view words) const = 0;
  virtual double textHeight() const = 0;
};

/// The colour of series `index`, or with -1 that of text.
vec4 plotColour(int index, bool onDark);

/// 1, 2 or 5 times a power of ten, and at least `least`.
double roundStep(double least);
/// Round values within a range, `spacing` or more of its length apart.
std::vector<double> ticksIn(dvec2 range, double spacing);
std::string tickLabel(double value);

/// The height that the plot's title, labels and caption take at that width.
double heightOfText(const Painter& painter, const Plot& plot, double width);
void drawPlot(Painter& painter, const Plot& plot, dvec2 corner, dvec2 size, bool onDark);
/// In as many columns as suit the shape of the area.
void drawPlots(Painter& painter, std::span<const Plot> plots, dvec2 corner, dvec2 size, bool onDark);

}  // namespace brownian

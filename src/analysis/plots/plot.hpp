// A plot, as data. drawPlot() lays it out for the window, for pictures and for SVG alike.
#pragma once

#include "analysis/measurement.hpp"

namespace brownian {

struct Plot {
  struct Axis {
    std::string label;
    bool logarithmic = false;
    std::optional<dvec2> range;  ///< by default that of the data, with a margin
  };
  enum class Style { Dots, Line, Dashes, Bars };
  struct Series {
    std::string label;  ///< in the legend
    Style style = Style::Dots;
    int colour = 0;  ///< an index into the painter's colours; -1 is that of text
    std::vector<dvec2> points;
    std::vector<dvec2> errorBars;  ///< empty, or the low and the high end at each point
  };

  std::string name;  ///< as in JSON
  std::string title;
  std::string caption;
  Axis x, y;
  std::vector<Series> series;
  std::optional<dvec2> shaded;  ///< a range of x, such as that of a fit
};

Plot plotOf(const PowerLaw& law);
Plot plotOf(const Histogram& histogram);
/// With the estimates in their titles, and captions that say how they differ. `published` goes beside the first.
std::vector<Plot> plotsOf(const Measurement& measurement, std::optional<double> published = std::nullopt);

}  // namespace brownian

#include "analysis/plots/painter.hpp"

#include <fmt/format.h>

namespace brownian {
namespace {

constexpr double kLeading = 1.25;  // of a line of text, in its heights

std::vector<std::string> wrapped(const Painter& painter, std::string_view text, double width) {
  std::vector<std::string> lines;
  for (const std::string_view word : split(text, " ")) {
    if (lines.empty() || painter.widthOf(fmt::format("{} {}", lines.back(), word)) > width) {
      lines.emplace_back(word);
    } else {
      lines.back().append(" ").append(word);
    }
  }
  return lines;
}

/// An axis, with its range in the logarithms of its values if it is logarithmic.
struct Scale {
  bool logarithmic = false;
  dvec2 range{0, 1};
  dvec2 pixels{0, 1};

  Scale(const Plot& plot, int axis) {
    const Plot::Axis& given = axis == 0 ? plot.x : plot.y;
    logarithmic = given.logarithmic;
    dvec2 seen(HUGE_VAL, -HUGE_VAL);
    const auto see = [&](double value) { seen = {std::min(seen.x, mapped(value)), std::max(seen.y, mapped(value))}; };
    bool standsOnZero = false;
    for (const Plot::Series& series : plot.series) {
      for (const dvec2 point : series.points) see(point[axis]);
      standsOnZero = standsOnZero || (axis == 1 && series.style == Plot::Style::Bars);
    }
    if (seen.x > seen.y) seen = {0, 1};
    if (given.range) seen = {mapped(given.range->x), mapped(given.range->y)};
    const double span = seen.y > seen.x ? seen.y - seen.x : std::max(std::abs(seen.x), 1.0);
    range = given.range && seen.y > seen.x ? seen : seen + dvec2(-span, span) * (axis == 0 ? 0.04 : 0.1);
    if (standsOnZero) range.x = 0;
  }

  double mapped(double value) const { return logarithmic ? std::log10(value) : value; }
  double pixelOf(double value) const {
    return glm::mix(pixels.x, pixels.y, std::clamp((mapped(value) - range.x) / (range.y - range.x), 0.0, 1.0));
  }
  /// At least `apart` pixels from each other.
  std::vector<double> ticks(double apart) const {
    const double spacing = apart / std::abs(pixels.y - pixels.x), decades = spacing * (range.y - range.x);
    if (!logarithmic) return ticksIn(range, spacing);
    if (range.y - range.x < 0.8) return ticksIn({std::pow(10, range.x), std::pow(10, range.y)}, 0.9 * spacing);
    std::vector<double> values;
    const auto stride = static_cast<int>(std::ceil(decades));
    for (auto decade = static_cast<int>(std::floor(range.x)); decade <= range.y; ++decade) {
      for (const double factor : {1, 2, 5}) {
        const double place = decade + std::log10(factor);
        if (place >= range.x && place <= range.y && decade % stride == 0 && (factor == 1 || decades < 0.3))
          values.push_back(factor * std::pow(10.0, decade));
      }
    }
    return values;
  }
};

class PlotDrawer {
 public:
  PlotDrawer(Painter& painter, const Plot& plot, bool onDark)
      : painter_(painter), plot_(plot), onDark_(onDark), x_(plot, 0), y_(plot, 1) {}

  void draw(dvec2 corner, dvec2 size) {
    double top = corner.y, bottom = corner.y + size.y;
    for (const std::string& line : wrapped(painter_, plot_.title, size.x)) {
      painter_.text({corner.x, top}, {0, 0}, line, plotColour(1, onDark_));
      top += kLeading * em_;
    }
    // The graph comes first where there is no room for both.
    const bool roomy = size.y - heightOfText(painter_, plot_, size.x) >= 4 * em_;
    const std::vector<std::string> caption = wrapped(painter_, roomy ? plot_.caption : "", size.x);
    bottom -= kLeading * em_ * static_cast<double>(caption.size());
    for (std::size_t i = 0; i < caption.size(); ++i)
      painter_.text({corner.x, bottom + kLeading * em_ * static_cast<double>(i)}, {0, 0}, caption[i], ink(0.75F));
    painter_.text({corner.x, top}, {0, 0}, plot_.y.label, ink(0.75F));
    y_.pixels = {bottom - 2.7 * em_, top + 1.5 * em_};
    if (y_.pixels.x - y_.pixels.y < em_) return;
    double labels = 0;
    for (const double tick : y_.ticks(2 * em_)) labels = std::max(labels, painter_.widthOf(tickLabel(tick)));
    x_.pixels = {corner.x + std::max(labels, 2 * em_) + 0.4 * em_, corner.x + size.x};
    drawAxes();
    for (const Plot::Series& series : plot_.series) drawSeries(series);
    drawLegend();
  }

 private:
  vec4 ink(float opacity) const { return {vec3(plotColour(-1, onDark_)), opacity}; }
  dvec2 at(dvec2 point) const { return {x_.pixelOf(point.x), y_.pixelOf(point.y)}; }

  void drawAxes() {
    painter_.box({x_.pixels.x, y_.pixels.y}, {x_.pixels.y, y_.pixels.x}, ink(0.04F));
    if (plot_.shaded) {
      painter_.box({x_.pixelOf(plot_.shaded->x), y_.pixels.y}, {x_.pixelOf(plot_.shaded->y), y_.pixels.x},
                   {vec3(plotColour(1, onDark_)), 0.07F});
    }
    for (const double tick : x_.ticks(3 * em_)) {
      const double x = std::floor(x_.pixelOf(tick)) + 0.5;
      painter_.line({x, y_.pixels.x}, {x, y_.pixels.y}, 1, ink(0.13F));
      const std::string label = tickLabel(tick);
      if (x + painter_.widthOf(label) / 2 <= x_.pixels.y)
        painter_.text({x, y_.pixels.x + 0.2 * em_}, {0.5F, 0}, label, ink(0.75F));
    }
    for (const double tick : y_.ticks(2 * em_)) {
      const double y = std::floor(y_.pixelOf(tick)) + 0.5;
      painter_.line({x_.pixels.x, y}, {x_.pixels.y, y}, 1, ink(0.13F));
      painter_.text({x_.pixels.x - 0.4 * em_, y}, {1, 0.5F}, tickLabel(tick), ink(0.75F));
    }
    painter_.text({(x_.pixels.x + x_.pixels.y) / 2, y_.pixels.x + 1.3 * em_}, {0.5F, 0}, plot_.x.label, ink(0.75F));
  }

  void drawSegment(dvec2 from, dvec2 to, const Plot::Series& series) {
    const vec4 colour = plotColour(series.colour, onDark_);
    if (series.style == Plot::Style::Line) return painter_.line(from, to, pen(0.11), colour);
    const int dashes = static_cast<int>(glm::distance(from, to) / (0.7 * em_)) + 1;
    for (int i = 0; i < dashes; ++i)
      painter_.line(glm::mix(from, to, 1.0 * i / dashes), glm::mix(from, to, (i + 0.55) / dashes), pen(0.09), colour);
  }

  void drawSeries(const Plot::Series& series) {
    const vec4 colour = plotColour(series.colour, onDark_);
    for (std::size_t i = 0; i < series.points.size(); ++i) {
      const dvec2 place = at(series.points[i]);
      if (!series.errorBars.empty()) {
        const dvec2 low(place.x, y_.pixelOf(series.errorBars[i].x)), high(place.x, y_.pixelOf(series.errorBars[i].y));
        painter_.line(low, high, pen(0.07), colour);
        for (const dvec2 end : {low, high})
          painter_.line(end - dvec2(0.2 * em_, 0), end + dvec2(0.2 * em_, 0), pen(0.07), colour);
      }
      if (series.style == Plot::Style::Dots) {
        painter_.line(place, place, pen(0.34), colour);
      } else if (series.style == Plot::Style::Bars) {
        const double half = 0.42 * (at(series.points.back()).x - at(series.points[0]).x) /
                            static_cast<double>(series.points.size() - 1);
        painter_.box(place - dvec2(half, 0), {place.x + half, y_.pixels.x}, {vec3(colour), 0.8F});
      } else if (i > 0) {
        drawSegment(at(series.points[i - 1]), place, series);
      }
    }
  }

  /// In the corner that hides the least of the data.
  void drawLegend() {
    const auto rows =
        std::ranges::count_if(plot_.series, [](const Plot::Series& series) { return !series.label.empty(); });
    if (rows < 2) return;
    dvec2 size(0, kLeading * em_ * static_cast<double>(rows));
    for (const Plot::Series& series : plot_.series)
      size.x = std::max(size.x, painter_.widthOf(series.label) + 1.9 * em_);
    const dvec2 low = dvec2(x_.pixels.x, y_.pixels.y) + 0.3 * em_,
                high = dvec2(x_.pixels.y, y_.pixels.x) - 0.3 * em_ - size;
    if (low.x > high.x || low.y > high.y) return;
    const auto hidden = [&](dvec2 corner) {
      std::ptrdiff_t count = 0;
      for (const Plot::Series& series : plot_.series) {
        count += std::ranges::count_if(series.points, [&](dvec2 point) {
          const dvec2 within = (at(point) - corner) / size;
          return within.x > -0.05 && within.x < 1.05 && (within.y > -0.1 || series.style == Plot::Style::Bars) &&
                 within.y < 1.1;
        });
      }
      return count;
    };
    const std::array corners{low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)};
    dvec2 row = std::ranges::min(corners, {}, hidden) + dvec2(0, 0.6 * em_);
    for (const Plot::Series& series : plot_.series) {
      if (series.label.empty()) continue;
      const bool isLine = series.style == Plot::Style::Line || series.style == Plot::Style::Dashes;
      isLine ? drawSegment(row + dvec2(0.2 * em_, 0), row + dvec2(1.4 * em_, 0), series)
             : painter_.line(row + dvec2(0.8 * em_, 0), row + dvec2(0.8 * em_, 0), pen(0.34),
                             plotColour(series.colour, onDark_));
      painter_.text(row + dvec2(1.8 * em_, 0), {0, 0.5F}, series.label, ink(0.9F));
      row.y += kLeading * em_;
    }
  }

  float pen(double ems) const { return static_cast<float>(std::max(ems * em_, 1.0)); }

  Painter& painter_;
  const Plot& plot_;
  bool onDark_;
  double em_ = painter_.textHeight();
  Scale x_, y_;
};

}  // namespace

vec4 plotColour(int index, bool onDark) {
  constexpr std::array<vec3, 6> kBright{{{0.35F, 0.7F, 1},
                                         {1, 0.72F, 0.3F},
                                         {0.35F, 0.88F, 0.62F},
                                         {1, 0.47F, 0.55F},
                                         {0.75F, 0.6F, 1},
                                         {0.9F, 0.9F, 0.45F}}};
  if (index < 0) return onDark ? vec4(0.86F, 0.89F, 0.95F, 1) : vec4(0.1F, 0.12F, 0.16F, 1);
  const vec3 bright = kBright[index % kBright.size()];
  return {onDark ? bright : bright * bright * 0.75F, 1};
}

double roundStep(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

std::vector<double> ticksIn(dvec2 range, double spacing) {
  std::vector<double> values;
  const double step = roundStep((range.y - range.x) * spacing), first = std::ceil(range.x / step);
  for (int i = 0; i <= 1 / spacing && (first + i) * step <= range.y; ++i) values.push_back((first + i) * step + 0.0);
  return values;
}

std::string tickLabel(double value) {
  std::string text = fmt::format("{:g}", value);
  for (const std::string_view padding : {"e+0", "e+", "e-0"}) {
    if (const std::size_t at = text.find(padding); at != std::string::npos)
      text.replace(at, padding.size(), padding[1] == '-' ? "e-" : "e");
  }
  return text;
}

double heightOfText(const Painter& painter, const Plot& plot, double width) {
  const std::size_t lines = wrapped(painter, plot.title, width).size() + wrapped(painter, plot.caption, width).size();
  return (kLeading * static_cast<double>(lines) + 4.2) * painter.textHeight();
}

void drawPlot(Painter& painter, const Plot& plot, dvec2 corner, dvec2 size, bool onDark) {
  PlotDrawer(painter, plot, onDark).draw(corner, size);
}

void drawPlots(Painter& painter, std::span<const Plot> plots, dvec2 corner, dvec2 size, bool onDark) {
  constexpr double kBestAspect = 1.1;
  const auto count = static_cast<int>(plots.size());
  if (count == 0) return;
  const auto gridOf = [&](int columns) { return dvec2(columns, (count + columns - 1) / columns); };
  const auto sideOf = [&](int columns) {
    return std::min(size.x / gridOf(columns).x / kBestAspect, size.y / gridOf(columns).y);
  };
  int columns = 1;
  for (int tried = 2; tried <= count; ++tried) columns = sideOf(tried) > sideOf(columns) ? tried : columns;
  const dvec2 gap = dvec2(1.6, 0.8) * painter.textHeight();
  dvec2 cell = (size + gap) / gridOf(columns);
  cell.y = std::min(cell.y, 1.3 * cell.x + 4 * painter.textHeight());
  for (int i = 0; i < count; ++i)
    drawPlot(painter, plots[i], corner + cell * dvec2(ivec2(i % columns, i / columns)), cell - gap, onDark);
}

}  // namespace brownian

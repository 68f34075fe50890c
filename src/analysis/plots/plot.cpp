#include "analysis/plots/plot.hpp"

#include <fmt/format.h>

#include <numbers>
#include <numeric>

namespace brownian {
namespace {

Plot::Series lineOver(dvec2 range, double slope, double intercept) {
  Plot::Series line;
  for (const double x : {range.x, range.y}) line.points.emplace_back(x, std::exp(intercept + slope * std::log(x)));
  return line;
}

std::string titleOf(const PowerLaw& law, const std::string& quantity) {
  if (law.theory && !law.estimate) return "Mean squared displacement";
  const char* name = quantity == "hurst"          ? "Hurst exponent"
                     : law.name == "box_counting" ? "Box dimension"
                     : law.name == "information"  ? "Information dimension"
                                                  : "Mass dimension";
  if (!law.estimate) return fmt::format("{}: too little to fit", name);
  const int digits = law.standardError.value_or(1) < 0.001 ? 4 : 3;
  return fmt::format("{} {:.{}f}", name, *law.estimate, digits) +
         (law.standardError ? fmt::format(" ± {:.{}f}", *law.standardError, digits) : "");
}

}  // namespace

Plot plotOf(const PowerLaw& law) {
  Plot plot{.name = law.name, .x = {law.xName, true}, .y = {law.yName, true}};
  Plot::Series data{.label = "measured"};
  for (std::size_t i = 0; i < law.points.size(); ++i) {
    if (!(law.points[i].y > 0)) continue;
    data.points.push_back(law.points[i]);
    if (!law.errors.empty()) data.errorBars.push_back(law.points[i].y * glm::exp(dvec2(-1, 1) * law.errors[i]));
  }
  if (law.theory && !data.points.empty()) {
    const auto points = lineOver({data.points.front().x, data.points.back().x}, law.theory->x, law.theory->y).points;
    plot.series.push_back({fmt::format("theory, slope {:.3g}", law.theory->x), Plot::Style::Dashes, -1, points});
  }
  if (law.estimate) {
    plot.series.push_back({fmt::format("fit, slope {:.3f}", law.slope), Plot::Style::Line, 1,
                           lineOver(law.fitted, law.slope, law.intercept).points});
    plot.shaded = law.fitted;
  }
  plot.series.push_back(std::move(data));
  return plot;
}

Plot plotOf(const Histogram& histogram) {
  Plot plot{.name = "histogram",
            .title = fmt::format("Mean {:.3g}, deviation {:.4g}", histogram.mean, histogram.deviation),
            .x = {histogram.name},
            .y = {"count"}};
  const double width = (histogram.range.y - histogram.range.x) / static_cast<double>(histogram.counts.size());
  Plot::Series& bars = plot.series.emplace_back(Plot::Series{.label = "measured", .style = Plot::Style::Bars});
  for (const std::int64_t count : histogram.counts)
    bars.points.emplace_back(histogram.range.x + (static_cast<double>(bars.points.size()) + 0.5) * width, count);
  if (!histogram.theory) return plot;
  constexpr int kPoints = 96;
  const double total = std::accumulate(histogram.counts.begin(), histogram.counts.end(), 0.0);
  const double peak = total * width / (*histogram.theory * std::sqrt(2 * std::numbers::pi));
  Plot::Series& bell = plot.series.emplace_back(Plot::Series{"theory", Plot::Style::Line, 1});
  for (int i = 0; i <= kPoints; ++i) {
    const double x = glm::mix(histogram.range.x, histogram.range.y, static_cast<double>(i) / kPoints);
    bell.points.emplace_back(x, peak * std::exp(-std::pow(x / *histogram.theory, 2) / 2));
  }
  plot.y.range = dvec2(0, std::max(1.3 * peak, 1.05 * static_cast<double>(std::ranges::max(histogram.counts))));
  return plot;
}

std::vector<Plot> plotsOf(const Measurement& measurement, std::optional<double> published) {
  std::vector<Plot> plots;
  const auto add = [&](const PowerLaw& law, std::string caption) {
    plots.push_back(plotOf(law));
    plots.back().title = titleOf(law, measurement.quantity);
    plots.back().caption = std::move(caption);
  };
  const PowerLaw& first = measurement.laws[0];
  std::string caption = published ? fmt::format("Published: {:.2f}.", *published) : "";
  for (const std::string& warning : measurement.warnings) caption += " " + warning;
  add(first, std::string(trimmed(caption)));
  for (const PowerLaw& law : std::span(measurement.laws).subspan(1)) {
    if (!law.estimate && !law.theory) continue;
    add(law, law.name != "box_counting"
                 ? ""
                 : "The two agree only for an infinite cluster. Boxes see its sparse, unfinished rim and "
                   "the size of its particles, and so read low. The mass dimension follows the growth, and is nearer "
                   "the limit.");
  }
  if (measurement.information && measurement.information->estimate)
    add(*measurement.information,
        "This weighs each box by the walkers that land in it. They crowd onto the tips, so it is lower: in the plane "
        "it tends to 1.");
  if (measurement.histogram) plots.push_back(plotOf(*measurement.histogram));
  return plots;
}

}  // namespace brownian

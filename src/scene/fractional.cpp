#include "scene/fractional.hpp"

#include <numeric>

#include "analysis/hurst.hpp"
#include "core/system/parallel.hpp"
#include "scene/look.hpp"
#include "scene/producer.hpp"

namespace brownian {
namespace {

Curve curveOf(Scene scene, int laterSeed) {
  scene.settings.as<Seed>().seed += laterSeed;
  const std::unique_ptr<Run> run = hostProducer(Backend::Cpu).start(scene);
  runTo(*run);
  return std::get<Curve>(run->takeResult());
}

std::optional<Average> meanEstimateOf(const Scene& scene, int runs) {
  std::vector<double> estimates(runs);
  parallelFor(runs, [&](int run) {
    estimates[run] = measureSeries(curveOf(scene, run)).laws[0].estimate.value_or(std::nan(""));
  });
  const Average average = averageOf(estimates);
  return std::isnan(average.mean) ? std::nullopt : std::optional(average);
}

/// The steps of many seeds, less their means, in units of the deviation that the theory gives them.
struct Increments {
  static constexpr int kSeeds = 2000, kMostSteps = 64, kLags = 8;
  std::vector<std::vector<double>> ofSeed{kSeeds};
  int steps = 0;

  /// Halving the steps of a long curve keeps the pattern of its last levels.
  explicit Increments(Scene scene) {
    const int points = scene.model->fractional->points(scene.settings);
    const int halvings = max(findMSB(points - 1) - findMSB(kMostSteps - 1), 0);
    steps = min((points - 2 + (1 << halvings)) >> halvings, kMostSteps);
    scene.model->fractional->setPoints(scene.settings, steps + 1);
    parallelFor(kSeeds, [&](int seed) {
      const Curve curve = curveOf(scene, seed);
      for (int i = 0; i < steps; ++i) ofSeed[seed].push_back(curve.point(i + 1).y - curve.point(i).y);
    });
    const double deviation = scene.model->fractional->deviation(scene.settings) *
                             std::pow(steps, -scene.model->fractional->hurst.in(scene.settings));
    for (int i = 0; i < steps; ++i) {
      double sum = 0;
      for (const std::vector<double>& one : ofSeed) sum += one[i];
      for (std::vector<double>& one : ofSeed) one[i] = deviation > 0 ? (one[i] - sum / kSeeds) / deviation : 0;
    }
  }

  /// Of the squared sum of `count` steps from `first`.
  Average meanSquare(int first, int count) const {
    std::vector<double> squares;
    squares.reserve(kSeeds);
    for (const std::vector<double>& one : ofSeed)
      squares.push_back(std::pow(std::accumulate(one.begin() + first, one.begin() + first + count, 0.0), 2));
    return averageOf(squares);
  }

  /// Of the products of steps `lag` apart.
  Average meanProduct(int lag) const {
    std::vector<double> means;
    for (const std::vector<double>& one : ofSeed) {
      double sum = 0;
      for (int i = 0; i + lag < steps; ++i) sum += one[i] * one[i + lag];
      means.push_back(sum / (steps - lag));
    }
    return averageOf(means);
  }
};

void addPoint(Plot::Series& series, double x, const Average& y, double unit) {
  series.points.emplace_back(x, y.mean / unit);
  series.errorBars.push_back((y.mean + dvec2(-1, 1) * y.standardError.value_or(0)) / unit);
}

}  // namespace

std::string HurstBias::inWords() const {
  const double control = asked + estimator.mean;
  if (model.standardError == 0.0)
    return fmt::format("Exact curves with an exponent of {:.3g} read {:.3f} on average.", asked, control);
  return fmt::format(
      "For an exponent of {:.3g}, curves like this read {:.3f} on average, and exact ones {:.3f}; the difference is "
      "the model's.",
      asked, control + model.mean, control);
}

std::optional<HurstBias> hurstBiasOf(const Scene& scene) {
  constexpr int kBudget = 1 << 23, kFewestRuns = 4, kMostRuns = 512;  // the first in points
  const Fractional& fractional = *scene.model->fractional;
  const int runs = min(kBudget / fractional.points(scene.settings), kMostRuns);
  if (runs < kFewestRuns) return std::nullopt;
  Scene exact = scene;
  fractional.makeExact(exact.settings);
  const bool isExact = exact.sameResult(scene);
  const std::optional<Average> control = meanEstimateOf(exact, runs),
                               own = isExact ? control : meanEstimateOf(scene, runs);
  if (!control || !own) return std::nullopt;
  const double asked = fractional.hurst.in(scene.settings);
  return HurstBias{asked,
                   runs,
                   {control->mean - asked, control->standardError},
                   {own->mean - control->mean,
                    isExact ? 0 : std::hypot(own->standardError.value_or(0), control->standardError.value_or(0))}};
}

std::vector<LabelledScene> overlaidScenes(const Scene& scene) {
  std::vector<LabelledScene> scenes{{"", scene}};
  std::vector<std::string> varied;
  for (const Variation& variation : parseOverlay(scene.look().overlay)) {
    LabelledScene& other = scenes.emplace_back(LabelledScene{"", scene});
    for (const auto& [name, value] : variation) {
      other.scene.set(name, value);
      other.label += fmt::format("{}{} {}", other.label.empty() ? "" : ", ", name, value);
      addNew(varied, {name});
    }
  }
  std::string& own = scenes[0].label;
  for (const std::string& name : varied)
    own += fmt::format("{}{} {}", own.empty() ? "" : ", ", name, scene.find(name)->textIn(scene.settings));
  if (own.empty()) own = "measured";
  return scenes;
}

std::vector<Plot> incrementPlots(const std::vector<LabelledScene>& scenes) {
  Plot variances{.name = "step_variance", .x = {"place along the curve"}, .y = {"over that of the theory"}};
  Plot correlations{
      .name = "step_correlation", .title = "Correlation between steps", .x = {"steps apart"}, .y = {"correlation"}};
  std::vector<double> exponents;
  double highest = 1;
  for (int which = 0; which < std::ssize(scenes); ++which) {
    const Increments increments(scenes[which].scene);
    Plot::Series variance{scenes[which].label, Plot::Style::Dots, which};
    Plot::Series correlation{scenes[which].label, Plot::Style::Dots, which};
    const double hurst = scenes[which].scene.model->fractional->hurst.in(scenes[which].scene.settings);
    // Where every halving is even, single steps are all alike, and only longer rises differ.
    const int span = std::has_single_bit(static_cast<uint>(increments.steps)) ? max(increments.steps / 4, 1) : 1;
    if (which == 0)
      variances.title = span > 1 ? fmt::format("Variance of a rise over {} steps", span) : "Variance of each step";
    for (int i = 0; i + span <= increments.steps; ++i)
      addPoint(variance, (i + span / 2.0) / increments.steps, increments.meanSquare(i, span),
               std::pow(span, 2 * hurst));
    highest = std::max(highest, std::ranges::max(variance.points, {}, &dvec2::y).y);
    const double mean = increments.meanProduct(0).mean;
    for (int lag = 1; lag <= min(Increments::kLags, increments.steps - 1) && mean > 0; ++lag)
      addPoint(correlation, lag, increments.meanProduct(lag), mean);
    variances.series.push_back(std::move(variance));
    correlations.series.push_back(std::move(correlation));
    if (which == 0)
      correlations.caption = fmt::format("Over {} seeds, at {} points.", Increments::kSeeds, increments.steps + 1);
    if (std::ranges::count(exponents, hurst) == 0) exponents.push_back(hurst);
  }
  variances.y.range = dvec2(0, 1.6 * highest);
  variances.series.insert(variances.series.begin(), {"theory", Plot::Style::Dashes, -1, {{0, 1}, {1, 1}}});
  for (const double hurst : exponents) {
    Plot::Series theory{hurst == exponents.back() ? "theory" : "", Plot::Style::Dashes, -1};
    for (int lag = 1; lag <= Increments::kLags; ++lag) theory.points.emplace_back(lag, noiseCorrelation(lag, hurst));
    correlations.series.insert(correlations.series.begin(), std::move(theory));
  }
  return {variances, correlations};
}

}  // namespace brownian

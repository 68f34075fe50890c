#include "cli/measure.hpp"

#include <mutex>

#include "analysis/measure.hpp"
#include "cli/ensemble.hpp"
#include "cli/json.hpp"
#include "cli/unused_options.hpp"
#include "cli/variations.hpp"
#include "core/error.hpp"
#include "io/export/plot_files.hpp"
#include "scene/fractional.hpp"
#include "scene/scene_file.hpp"

namespace brownian::cli {
namespace {

struct MeasuredRun {
  Measurement measurement;
  std::string stopReason;
};
using Runs = std::span<const MeasuredRun>;

std::vector<MeasuredRun> measureAll(const Variations& variations, Machine& machine, Backend backend) {
  std::vector<MeasuredRun> measured(variations.count());
  std::mutex mutex;
  const auto finish = [&](int index, std::unique_ptr<Run> run) {
    measured[index] = {measure(run->result()), run->stopReason()};
    if (measured[index].measurement.laws[0].estimate) return;
    const std::lock_guard lock(mutex);
    say(run->stopReason());
    const Model& model = *variations.at(index).model;
    if (model.file && model.kind == Kind::ParticleSet)
      throw InputError("These points are too few to measure; a dimension needs a thousand or so.");
    throw InputError("This {} is too {} to measure; make it larger.", model.name,
                     model.kind == Kind::Curve ? "short or too straight" : "small or too flat");
  };
  runEnsemble({variations.count(), [&](int index) { return variations.at(index); }, finish}, machine, backend,
              terminalProgress());
  return measured;
}

std::vector<double> estimatesOf(Runs runs) {
  std::vector<double> estimates;
  for (const MeasuredRun& run : runs) estimates.push_back(run.measurement.laws[0].estimate.value());
  return estimates;
}

/// The error of one run is its own, and that of several comes from their scatter.
Average summaryOf(Runs runs) {
  Average average = averageOf(estimatesOf(runs));
  if (runs.size() == 1) average.standardError = runs[0].measurement.laws[0].standardError;
  return average;
}

Json lawAsJson(const PowerLaw& law) {
  Json points = Json::array();
  for (const dvec2 p : law.points) points.push_back({p.x, p.y});
  return {{"estimate", orNull(law.estimate)},       {"x", law.xName},   {"y", law.yName},
          {"fitted", {law.fitted.x, law.fitted.y}}, {"points", points}, {"relative_errors", law.errors}};
}

/// Also says so, if the model's bias is clear.
Json biasAsJson(const Scene& scene) {
  const std::optional<HurstBias> bias = hurstBiasOf(scene);
  if (!bias) return nullptr;
  if (std::abs(bias->model.mean) > 3 * bias->model.standardError.value_or(0))
    say(bias->inWords() + " --method exact has none.");
  return {{"asked", bias->asked},
          {"runs", bias->runs},
          {"estimator", bias->estimator.mean},
          {"estimator_error", orNull(bias->estimator.standardError)},
          {"model", bias->model.mean},
          {"model_error", orNull(bias->model.standardError)}};
}

Json reportOf(const Scene& scene, Backend backend, Runs runs) {
  const Measurement& first = runs[0].measurement;
  std::vector<double> informations;
  for (const auto& [measurement, stopReason] : runs) {
    say(stopReason);
    if (measurement.information && measurement.information->estimate)
      informations.push_back(*measurement.information->estimate);
  }
  if (runs.size() == 1) say(first.warnings);
  const Average average = summaryOf(runs);
  Json json{{"model", scene.model->name},
            {"backend", nameOf(backend)},
            {"kind", nameOfData(scene.model->kind)},
            {first.quantity, average.mean},
            {"standard_error", orNull(average.standardError)},
            {"published", orNull(scene.model->publishedFor(scene.settings))},
            {"method", first.laws[0].name},
            {"runs", runs.size()},
            {"values", estimatesOf(runs)}};
  if (scene.model->fractional) json["bias"] = biasAsJson(scene);
  for (const PowerLaw& law : first.laws) json[law.name] = lawAsJson(law);
  if (first.information) {
    const bool fitted = informations.size() == runs.size();
    json["information_dimension"] = fitted ? Json(averageOf(informations).mean) : Json(nullptr);
    json["information_standard_error"] = orNull(fitted ? averageOf(informations).standardError : std::nullopt);
    json[first.information->name] = lawAsJson(*first.information);
  }
  if (const auto& h = first.histogram)
    json["histogram"] = {
        {"range", {h->range.x, h->range.y}}, {"mean", h->mean}, {"deviation", h->deviation}, {"counts", h->counts}};
  return json;
}

/// The geometric means of the points that the runs share, and the mean of their fits.
PowerLaw meanLawOf(Runs runs, std::size_t which) {
  PowerLaw mean = runs[0].measurement.laws[which];
  const auto averaged = [&](auto valueOf) {
    std::vector<double> values;
    for (const MeasuredRun& run : runs) {
      const PowerLaw* law = which < run.measurement.laws.size() ? &run.measurement.laws[which] : nullptr;
      if (const std::optional<double> value = law != nullptr && law->name == mean.name ? valueOf(*law) : std::nullopt)
        values.push_back(*value);
    }
    return averageOf(values);
  };
  mean.errors.resize(mean.points.size());
  for (std::size_t i = 0; i < mean.points.size(); ++i) {
    const Average height = averaged([&](const PowerLaw& law) {
      return i < law.points.size() && law.points[i].x == mean.points[i].x ? std::optional(std::log(law.points[i].y))
                                                                          : std::nullopt;
    });
    mean.points[i].y = std::exp(height.mean);
    mean.errors[i] = height.standardError.value_or(0);
  }
  if (!mean.estimate) return mean;
  const Average estimate = averaged([](const PowerLaw& law) { return law.estimate; });
  mean.estimate = estimate.mean;
  mean.standardError = estimate.standardError;
  mean.slope = averaged([](const PowerLaw& law) { return std::optional(law.slope); }).mean;
  mean.intercept = averaged([](const PowerLaw& law) { return std::optional(law.intercept); }).mean;
  return mean;
}

std::vector<Plot> plotsOfRuns(const Scene& scene, Runs runs) {
  Measurement mean = runs[0].measurement;
  if (runs.size() > 1) {
    for (std::size_t i = 0; i < mean.laws.size(); ++i) mean.laws[i] = meanLawOf(runs, i);
    mean.warnings = {fmt::format("The mean of {} runs.", runs.size())};
  }
  return plotsOf(mean, scene.model->publishedFor(scene.settings));
}

Json valueAsJson(const Scene& scene, const std::string& name) {
  const Parameter& parameter = *scene.find(name);
  const std::string text = parameter.textIn(scene.settings);
  const Json number = Json::parse(text, nullptr, false);
  return number.is_number() || number.is_boolean() ? number : Json(text);
}

/// The estimate against the value, or against its place in the list if the values are not numbers.
Plot plotOfSweep(const Variations& variations, Runs all) {
  const std::string& quantity = all[0].measurement.quantity;
  Plot plot{.name = "sweep",
            .title = fmt::format("{} against {}", quantity == "hurst" ? "Hurst exponent" : "Dimension",
                                 variations.sweptName()),
            .x = {variations.sweptName()},
            .y = {"measured"}};
  Plot::Series& series = plot.series.emplace_back(Plot::Series{.label = "measured"});
  bool numbers = true;
  for (int first = 0; first < variations.count(); first += variations.runs()) {
    const Json value = valueAsJson(variations.at(first), variations.sweptName());
    const Average average = summaryOf(all.subspan(first, variations.runs()));
    numbers = numbers && value.is_number();
    series.points.emplace_back(numbers ? value.get<double>() : 0, average.mean);
    series.errorBars.push_back(average.mean + dvec2(-1, 1) * average.standardError.value_or(0));
  }
  for (std::size_t i = 0; !numbers && i < series.points.size(); ++i) {
    series.points[i].x = static_cast<double>(i + 1);
    plot.caption += fmt::format("{} is {}. ", i + 1, variations.values()[i]);
  }
  const auto [least, most] = std::ranges::minmax(series.points, {}, &dvec2::x);
  plot.x.logarithmic = least.x > 0 && most.x > 30 * least.x;
  if (variations.sweptName() == "hurst")
    plot.series.insert(plot.series.begin(), {"asked for", Plot::Style::Dashes, -1, {dvec2(least.x), dvec2(most.x)}});
  return plot;
}

}  // namespace

void runMeasure(const Request& request, Machine& machine) {
  const Variations variations(request);
  std::ranges::for_each(request.outputs, checkPlotFormat);
  for (const Path& output : request.outputs) {
    const auto isOutput = [&](const Path& input) {
      std::error_code ignored;
      return std::filesystem::equivalent(input, output, ignored);
    };
    const Model& model = *request.scene.model;
    if (model.file && isOutput(model.file.in(request.scene.settings)))
      throw InputError("The plots would replace the data in {}; give -o another name.", inQuotes(output.string()));
  }
  checkWritable(request.outputs);
  const Backend backend = machine.backend();
  if (request.opened.size() == 1 && extensionOf(request.opened[0]) != ".toml" && !request.program.kind)
    say(noteOnKind(request.scene, request.opened[0]) + "; --kind overrides that.");
  say(unusedOptionNotes(request, backend));
  const std::vector<MeasuredRun> all = measureAll(variations, machine, backend);

  const bool sweeps = !variations.sweptName().empty();
  Json reports = Json::array();
  for (int first = 0; first < variations.count(); first += variations.runs()) {
    const Scene scene = variations.at(first);
    Json report = sweeps ? Json{{"value", valueAsJson(scene, variations.sweptName())}} : Json::object();
    report.update(reportOf(scene, backend, std::span(all).subspan(first, variations.runs())));
    reports.push_back(std::move(report));
  }
  OutputBatch batch;
  for (const Path& output : request.outputs)
    writePlots(output, sweeps ? std::vector{plotOfSweep(variations, all)} : plotsOfRuns(request.scene, all), &batch);
  batch.commit();
  printJson(sweeps ? Json{{"model", request.scene.model->name},
                          {"backend", nameOf(backend)},
                          {"kind", nameOfData(request.scene.model->kind)},
                          {"option", variations.sweptName()},
                          {"sweep", reports}}
                   : reports[0]);
}

}  // namespace brownian::cli

#include "cli/reports.hpp"

#include <nlohmann/json.hpp>

#include "analysis/compare.hpp"
#include "cli/ensemble.hpp"
#include "cli/terminal.hpp"
#include "core/error.hpp"
#include "core/results/digest.hpp"

namespace brownian::cli {
namespace {

using Json = nlohmann::ordered_json;

void printJson(const Json& json) { print(json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"); }

Json orNull(std::optional<double> number) { return number ? Json(*number) : Json(nullptr); }

Json lawAsJson(const PowerLaw& law) {
  Json points = Json::array();
  for (const dvec2 p : law.points) points.push_back({p.x, p.y});
  return {{"estimate", orNull(law.estimate)},
          {"x", law.xName},
          {"y", law.yName},
          {"fitted", {law.fitted.x, law.fitted.y}},
          {"points", points}};
}

}  // namespace

void printStatistics(const Scene& scene, Backend backend, Machine& machine, const Statistics& statistics) {
  Json json{{"model", scene.model->name},    {"backend", nameOf(backend)},  {"device", machine.deviceName(backend)},
            {"seconds", statistics.seconds}, {"digest", statistics.digest}, {"seed", seedOf(scene.settings)}};
  if (const auto& growth = scene.model->growth) json[growth->unit] = statistics.done;
  if (statistics.range) json["range"] = {statistics.range->x, statistics.range->y};
  if (statistics.spacing) json["spacing"] = {statistics.spacing->x, statistics.spacing->y};
  if (!statistics.stopReason.empty()) json["stopped"] = statistics.stopReason;
  if (backend == Backend::Gpu) {
    json["compile_seconds"] = machine.device().counts.secondsCompiling;
    json["on_cpu"] = partsOnCpu(*scene.model, scene.settings);
  }
  json["counters"] = statistics.counters;
  printJson(json);
}

bool compareBackends(const Scene& scene, Machine& machine) {
  const Progress progress = terminalProgress();
  const std::array<Producer, 2> producers{machine.producer(Backend::Gpu), machine.producer(Backend::Reference)};
  std::array<std::unique_ptr<Run>, 2> runs;
  std::array<double, 2> seconds{};
  Comparison comparison;
  // Growth is compared as it goes, since all that follows a first difference is noise.
  for (std::int64_t limit = scene.model->growth ? 256 : Run::kNoLimit; comparison.mismatches == 0; limit *= 4) {
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const gl::WorkClock clock(machine.device());
      if (!runs[i]) runs[i] = producers[i].start(scene);
      runTo(*runs[i], static_cast<int>(std::min<std::int64_t>(limit, Run::kNoLimit)),
            [&](std::string_view activity, double fraction) {
              sayNew(runs[i]->notes());
              progress(activity, fraction);
            });
      seconds[i] += clock.seconds();
    }
    comparison = compare(runs[1]->result(), runs[0]->result());
    if (runs[0]->finished() && runs[1]->finished()) break;
  }
  const bool same = comparison.mismatches == 0;
  printJson({{"model", scene.model->name},
             {"device", machine.deviceName(Backend::Gpu)},
             {"identical", same},
             {"compared", comparison.compared},
             {"mismatches", comparison.mismatches},
             {"first_difference", same ? Json(nullptr) : Json(comparison.first)},
             {"reference", {{"digest", digest(runs[1]->result())}, {"seconds", seconds[1]}}},
             {"gpu",
              {{"digest", digest(runs[0]->result())},
               {"seconds", seconds[0]},
               {"on_cpu", partsOnCpu(*scene.model, scene.settings)}}}});
  if (!same)
    say(fmt::format("{} of {} values differ; the first is {}.", comparison.mismatches, comparison.compared,
                    comparison.first));
  return same;
}

void printMeasurement(const Scene& scene, int runs, Backend backend, Machine& machine) {
  const std::vector<MeasuredRun> measured = measureRuns(scene, runs, machine, backend, terminalProgress());
  const Measurement& first = measured[0].measurement;
  std::vector<double> estimates;
  std::vector<double> informations;
  for (const auto& [measurement, stopReason] : measured) {
    say(stopReason);
    estimates.push_back(measurement.laws[0].estimate.value());
    if (measurement.information && measurement.information->estimate)
      informations.push_back(*measurement.information->estimate);
  }
  const Average average = averageOf(estimates);
  Json json{{"model", scene.model->name},
            {"backend", nameOf(backend)},
            {first.quantity, average.mean},
            {"standard_error", orNull(average.standardError)},
            {"published", orNull(scene.model->publishedFor(scene.settings))},
            {"method", first.laws[0].name},
            {"runs", runs},
            {"values", estimates}};
  for (const PowerLaw& law : first.laws) json[law.name] = lawAsJson(law);
  if (first.information) {
    const bool fitted = informations.size() == estimates.size();
    json["information_dimension"] = fitted ? Json(averageOf(informations).mean) : Json(nullptr);
    json["information_standard_error"] = orNull(fitted ? averageOf(informations).standardError : std::nullopt);
    json[first.information->name] = lawAsJson(*first.information);
  }
  if (const auto& h = first.histogram)
    json["histogram"] = {
        {"range", {h->range.x, h->range.y}}, {"mean", h->mean}, {"deviation", h->deviation}, {"counts", h->counts}};
  printJson(json);
}

}  // namespace brownian::cli

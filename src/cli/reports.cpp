#include "cli/reports.hpp"

#include "analysis/compare.hpp"
#include "cli/json.hpp"
#include "core/results/digest.hpp"

namespace brownian::cli {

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

}  // namespace brownian::cli

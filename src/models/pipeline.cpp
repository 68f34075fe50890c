#include "models/pipeline.hpp"

#include <utility>

#include "core/system/memory.hpp"
#include "models/field_run.hpp"
#include "models/slow_growth.hpp"

namespace brownian {
namespace {

/// As layoutAfterSteps, and checks that each step fits in memory.
FieldLayout checkSteps(FieldLayout layout, const Settings& settings, Backend backend) {
  constexpr double kBytesBesideGpu = 24;  // the result and its maps; the GPU reports its own shortage
  FieldLayout last = layoutAfterSteps(layout, settings);
  for (const Step* step : activeSteps(settings)) {
    const double input = 1.0 * sizeof(float) * layout.size.x * layout.size.y;
    if (step->layoutFor != nullptr) layout = step->layoutFor(layout, settings);
    const double each =
        backend == Backend::Gpu ? std::min(step->bytesPerSample, kBytesBesideGpu) : step->bytesPerSample;
    checkMemory(input + each * layout.size.x * layout.size.y,
                fmt::format("--{} at {}x{}", step->name, layout.size.x, layout.size.y), "use a smaller map");
  }
  return last;
}

class Pipeline final : public Run {
 public:
  Pipeline(std::unique_ptr<Run> model, const Settings& settings, Backend backend, std::optional<FieldLayout> planned,
           StartStep startStep)
      : current_(std::move(model)),
        settings_(settings),
        backend_(backend),
        steps_(activeSteps(settings)),
        planned_(std::move(planned)),
        startStep_(std::move(startStep)) {}

  std::optional<FieldLayout> plannedLayout() override {
    if (!planned_ && current_->finished())
      planned_ = checkSteps(std::get<HeightField>(current_->result()).layout, settings_, backend_);
    return planned_;
  }
  void advance(int /*limit*/) override {
    if (!current_->finished()) return current_->advance(kNoLimit);
    INVARIANT(stage_ < std::ssize(steps_));
    plannedLayout();
    notes_ = notes();
    current_ = startStep_(*steps_[stage_], std::get<HeightField>(current_->result()));
    ++stage_;
  }
  int done() const override {
    const auto share = static_cast<int>(std::int64_t{kStage} * current_->done() / current_->total());
    return stage_ * (kStage + 1) + share;
  }
  int total() const override { return static_cast<int>(steps_.size()) * (kStage + 1) + kStage; }
  bool showable() const override { return stage_ == std::ssize(steps_) && current_->showable(); }
  const Result& result() override { return current_->result(); }
  const DeviceResult* onDevice() override { return current_->onDevice(); }
  std::map<std::string, std::int64_t> counters() override { return current_->counters(); }
  std::vector<std::string> notes() const override {
    std::vector<std::string> all = notes_;
    for (std::string& note : current_->notes()) all.push_back(std::move(note));
    return all;
  }

 private:
  static constexpr int kStage = 100000;  ///< units of work that each stage counts for
  std::unique_ptr<Run> current_;
  Settings settings_;
  Backend backend_;
  std::vector<const Step*> steps_;
  std::optional<FieldLayout> planned_;  ///< empty until an imported map has been read
  StartStep startStep_;
  int stage_ = 0;
  std::vector<std::string> notes_;
};

}  // namespace

FieldLayout layoutAfterSteps(FieldLayout layout, const Settings& settings) {
  for (const Step* step : activeSteps(settings)) {
    if (step->layoutFor != nullptr) layout = step->layoutFor(layout, settings);
  }
  return layout;
}

std::unique_ptr<Run> startPipeline(const Model& model, const Settings& settings, Backend backend,
                                   const std::function<std::unique_ptr<Run>()>& startModel, StartStep startStep) {
  if (model.growth) return warningWhenSlow(startModel(), *model.growth, settings);
  if (activeSteps(settings).empty()) return startModel();
  std::optional<FieldLayout> planned;
  if (model.source != nullptr) planned = checkSteps(model.source(settings, Backend::Cpu)->layout(), settings, backend);
  return std::make_unique<Pipeline>(startModel(), settings, backend, planned, std::move(startStep));
}

std::unique_ptr<Run> startModelOnHost(const Model& model, const Settings& settings, Backend backend,
                                      const Tuning& tuning) {
  if (model.start != nullptr) return model.start(settings, backend, tuning);
  return std::make_unique<FieldRun>(model.source(settings, backend), backend);
}

std::unique_ptr<Run> startOnHost(const Model& model, const Settings& settings, Backend backend, const Tuning& tuning) {
  return startPipeline(
      model, settings, backend, [&] { return startModelOnHost(model, settings, backend, tuning); },
      [=](const Step& step, const HeightField& input) { return step.start(input, settings, backend); });
}

FixedField::FixedField(const HeightField& field) : layout(field.layout) {
  float largest = 0;
  for (const float sample : field.samples.all()) largest = std::max(largest, std::abs(sample));
  int exponent = 0;
  std::frexp(largest, &exponent);
  factor = std::ldexp(1.0F, min(23 - exponent, 64));
  layout.scale /= factor;
  samples = tabulate(layout.size, [&](ivec2 p) { return nearest(field.samples[p] * factor); });
}

}  // namespace brownian

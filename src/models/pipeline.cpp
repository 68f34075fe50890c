#include "models/pipeline.hpp"

#include <utility>

#include "models/field_run.hpp"

namespace brownian {
namespace {

class Pipeline final : public Run {
 public:
  Pipeline(std::unique_ptr<Run> model, std::vector<const Step*> steps, StartStep startStep)
      : current_(std::move(model)), steps_(std::move(steps)), startStep_(std::move(startStep)) {}

  void advance(int /*limit*/) override {
    if (!current_->finished()) return current_->advance(kNoLimit);
    INVARIANT(stage_ < std::ssize(steps_));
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
  std::vector<const Step*> steps_;
  StartStep startStep_;
  int stage_ = 0;
  std::vector<std::string> notes_;
};

}  // namespace

std::unique_ptr<Run> withSteps(std::unique_ptr<Run> model, const Settings& settings, StartStep startStep) {
  std::vector<const Step*> steps = activeSteps(settings);
  if (steps.empty()) return model;
  return std::make_unique<Pipeline>(std::move(model), std::move(steps), std::move(startStep));
}

std::unique_ptr<Run> startModelOnHost(const Model& model, const Settings& settings, Backend backend,
                                      const Tuning& tuning) {
  if (model.start != nullptr) return model.start(settings, backend, tuning);
  return std::make_unique<FieldRun>(model.source(settings, backend), backend);
}

std::unique_ptr<Run> startOnHost(const Model& model, const Settings& settings, Backend backend, const Tuning& tuning) {
  return withSteps(startModelOnHost(model, settings, backend, tuning), settings,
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

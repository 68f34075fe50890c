#include "models/pipeline/pipeline.hpp"

#include <utility>

#include "core/system/memory.hpp"
#include "models/features/feature_run.hpp"
#include "models/field_run.hpp"
#include "models/slow_growth.hpp"

namespace brownian {
namespace {

FieldLayout layoutAfter(const Layer& layer, const FieldLayout& input) {
  return layer.step->layoutFor != nullptr ? layer.step->layoutFor(input, layer.settings) : input;
}

FieldLayout layoutAfter(std::span<const Layer> layers, FieldLayout layout) {
  for (const Layer& layer : layers) layout = layoutAfter(layer, layout);
  return layout;
}

/// As layoutAfter, and checks that each layer fits in memory. Sizes are in bytes a sample.
FieldLayout checkedLayoutAfter(std::span<const Layer> layers, FieldLayout layout, Backend backend) {
  constexpr double kWholeField = 28;                 // heights and all channels
  constexpr double kToBlend = 2 * kWholeField + 12;  // the step's result, the layer's, the weights and two more grids
  FieldLayout last = layoutAfter(layers, layout);
  bool hasChannels = false;
  for (const Layer& layer : layers) {
    const bool keeps = hasChannels && layer.options().keepWater;
    const double input = (hasChannels ? kWholeField : sizeof(float)) * layout.size.x * layout.size.y;
    layout = layoutAfter(layer, layout);
    hasChannels = layer.step->givesRivers || keeps || (hasChannels && layer.isMasked());
    // The GPU reports its own shortage.
    double each =
        backend == Backend::Gpu ? std::min(layer.step->bytesPerSample, kWholeField) : layer.step->bytesPerSample;
    if (keeps || layer.isMasked()) each = std::max(each + sizeof(float), hasChannels ? kToBlend : kWholeField);
    checkMemory(input + each * layout.size.x * layout.size.y,
                fmt::format("--{} at {}x{}", layer.step->name, layout.size.x, layout.size.y), "use a smaller map");
  }
  return last;
}

/// Stage 0 is the model, and stage i is layer i - 1.
class Pipeline final : public Run {
 public:
  Pipeline(const Model& model, const Settings& settings, PipelineBackend backend, LayerCache* cache)
      : backend_(std::move(backend)),
        cache_(cache),
        layers_(activeLayers(settings)),
        masks_(layers_.size()),
        seed_(seedOf(settings)) {
    if (cache_ != nullptr) resume(stageKeys(model, settings, layers_, backend_.backend));
    for (std::size_t i = max(stage_ - 1, 0); i < layers_.size(); ++i) {
      const LayerOptions& options = layers_[i].options();
      if (layers_[i].isMasked())
        masks_[i].emplace(Mask::parse(options.mask), options.feather, listedFeatures(settings));
    }
    if (stage_ > 0) return;
    if (model.source != nullptr)
      planned_ = checkedLayoutAfter(layers_, model.source(settings, Backend::Cpu)->layout(), backend_.backend);
    begin(backend_.startModel());
  }

  std::optional<FieldLayout> plannedLayout() override {
    if (!planned_ && latest_)
      planned_ = checkedLayoutAfter(std::span(layers_).subspan(stage_ - 1), latest_->layout, backend_.backend);
    return planned_;
  }
  void advance(int /*limit*/) override {
    INVARIANT(!finished());
    if (!current_) return startNextLayer();
    current_->finished() ? endStage() : current_->advance(kNoLimit);
  }
  int done() const override {
    const bool working = current_ && stage_ < stageCount();
    return stage_ * (kStage + 1) +
           (working ? static_cast<int>(std::int64_t{kStage} * current_->done() / current_->total()) : 0);
  }
  int total() const override { return stageCount() * (kStage + 1); }
  bool showable() const override { return finished() || (isLastStage() && current_ && current_->showable()); }
  const Result& result() override { return newestRun().result(); }
  const DeviceResult* onDevice() override { return newestRun().onDevice(); }
  std::map<std::string, std::int64_t> counters() override { return current_ ? current_->counters() : Run::counters(); }
  Notes notes() const override {
    Notes all = notes_;
    if (current_) addNew(all, current_->notes());
    return all;
  }

 private:
  static constexpr int kStage = 100000;  ///< units of work that each stage counts for, beside one for ending it

  int stageCount() const { return static_cast<int>(layers_.size()) + 1; }
  bool isLastStage() const { return stage_ + 1 == stageCount(); }
  Run& newestRun() const { return current_ ? *current_ : *latest_->run; }

  void resume(std::vector<std::string> keys) {
    keys_ = std::move(keys);
    for (stage_ = stageCount(); stage_ > 0; --stage_) {
      latest_ = cache_->find(keys_[stage_ - 1]);
      if (latest_) break;
    }
    if (!latest_) return;
    notes_ = latest_->notes;
    ++cache_->counts.hits;
  }

  void begin(std::unique_ptr<Run> run) {
    current_ = std::move(run);
    if (cache_ != nullptr) ++cache_->counts.stagesRun;
  }

  void startNextLayer() {
    plannedLayout();
    const std::size_t layer = stage_ - 1;
    const auto& input = std::get<HeightField>(latest_->run->result());
    begin(startLayer(layers_[layer], seed_, {latest_, &input}, masks_[layer], backend_.startStep));
    masks_[layer].reset();
    latest_.reset();
  }

  /// Without a cache, the last result stays in its run, and so on the GPU if it was made there.
  void endStage() {
    if (cache_ != nullptr || !isLastStage()) {
      notes_ = notes();
      StageResult stage = cache_ != nullptr ? backend_.keep(std::move(current_)) : keepOnHost(std::move(current_));
      stage.notes = notes_;
      latest_ = cache_ != nullptr ? cache_->add(keys_[stage_], std::move(stage))
                                  : std::make_shared<StageResult>(std::move(stage));
    }
    ++stage_;
  }

  PipelineBackend backend_;
  LayerCache* cache_;
  std::vector<Layer> layers_;
  std::vector<std::optional<LoadedMask>> masks_;
  std::uint64_t seed_;
  std::vector<std::string> keys_;
  std::optional<FieldLayout> planned_;  ///< empty until an imported map has been read
  int stage_ = 0;                       ///< how many have ended
  // One of these is set: the run of the stage at hand, or the result of the stage before it.
  std::unique_ptr<Run> current_;
  std::shared_ptr<const StageResult> latest_;
  Notes notes_;
};

}  // namespace

FieldLayout layoutAfterLayers(FieldLayout layout, const Settings& settings) {
  return layoutAfter(activeLayers(settings), std::move(layout));
}

std::unique_ptr<Run> startPipeline(const Model& model, const Settings& settings, PipelineBackend backend,
                                   LayerCache* cache) {
  if (model.growth) return warningWhenSlow(backend.startModel(), *model.growth, settings);
  backend.startModel = [&, start = std::move(backend.startModel)] {
    return withFeatures(start(), model, settings, FeatureStage::UnderLayers, false);
  };
  // A model without layers is not added to the cache, or dragging a slider would fill it in seconds.
  const bool isAlone = activeSteps(settings).empty() &&
                       (cache == nullptr || !cache->find(stageKeys(model, settings, {}, backend.backend)[0]));
  return withFeatures(
      isAlone ? backend.startModel() : std::make_unique<Pipeline>(model, settings, std::move(backend), cache), model,
      settings, FeatureStage::Last, cache != nullptr);
}

std::unique_ptr<Run> startModelOnHost(const Model& model, const Settings& settings, Backend backend,
                                      const Tuning& tuning) {
  if (model.start != nullptr) return model.start(settings, backend, tuning);
  return std::make_unique<FieldRun>(model.source(settings, backend), backend);
}

std::unique_ptr<Run> startOnHost(const Model& model, const Settings& settings, Backend backend, const Tuning& tuning) {
  return startPipeline(
      model, settings,
      {.backend = backend,
       .startModel = [&] { return startModelOnHost(model, settings, backend, tuning); },
       .startStep = [backend](const Step& step, const HeightField& input,
                              const Settings& options) { return step.start(input, options, backend); }},
      tuning.cache);
}

}  // namespace brownian

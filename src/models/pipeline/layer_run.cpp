#include "models/pipeline/layer_run.hpp"

#include "models/pipeline/blend.hpp"

namespace brownian {
namespace {

class BlendedLayer final : public Run {
 public:
  /// The layer's settings include its seed.
  BlendedLayer(Layer layer, std::shared_ptr<const HeightField> input, const std::optional<LoadedMask>& mask,
               StartStep startStep)
      : layer_(std::move(layer)), input_(std::move(input)), startStep_(std::move(startStep)) {
    const Step& step = *layer_.step;
    const FieldLayout& layout = input_->layout;
    if (mask) weights_ = mask->weights(*input_, step.resizes ? step.layoutFor(layout, layer_.settings) : layout);
    const bool coversNothing = mask && std::ranges::max(weights_.all()) == 0;
    if (coversNothing)
      notes_.push_back(fmt::format("The mask {} covers none of the map, so that layer of {} adds nothing.",
                                   inQuotes(layer_.options().mask), step.name));
    if (step.resizes || !coversNothing) passes_.push_back(layer_.settings);
    if (step.resizes && mask) step.interpolateOnly(passes_.emplace_back(layer_.settings));
  }

  void advance(int /*limit*/) override {
    if (current_ && !current_->finished()) return current_->advance(kNoLimit);
    if (current_) {
      notes_ = notes();
      outputs_.push_back(std::get<HeightField>(std::exchange(current_, nullptr)->takeResult()));
    } else if (outputs_.size() < passes_.size()) {
      current_ = startStep_(*layer_.step, *input_, passes_[outputs_.size()]);
    } else {
      result_ = blended();
      finished_ = true;
    }
  }
  int done() const override {
    if (finished_) return total();
    return static_cast<int>(outputs_.size()) * kPass +
           (current_ ? static_cast<int>(current_->activity().fraction * kPass) : 0);
  }
  int total() const override { return static_cast<int>(passes_.size()) * kPass + 1; }
  bool showable() const override { return finished_; }
  const Result& result() override { return result_; }
  Result takeResult() override { return std::move(result_); }
  Notes notes() const override {
    Notes all = notes_;
    if (current_) addNew(all, current_->notes());
    return all;
  }

 private:
  static constexpr int kPass = 10000;  ///< units of work that each run of the step counts for

  HeightField blended() {
    if (outputs_.empty()) return *input_;
    const bool keepWater = layer_.options().keepWater;
    const bool hasHoles = Mask::parse(layer_.options().mask).by == Mask::By::Slope && layer_.options().feather > 0;
    if (!layer_.step->resizes && hasHoles) softenHoles(*input_, outputs_[0], weights_);
    if (!layer_.step->resizes) return blend(*input_, std::move(outputs_[0]), std::move(weights_), keepWater);
    return blendRefined(*input_, std::move(outputs_[0]), outputs_.size() > 1 ? &outputs_[1] : nullptr, weights_,
                        keepWater);
  }

  Layer layer_;
  std::shared_ptr<const HeightField> input_;
  StartStep startStep_;
  Grid<float> weights_;
  std::vector<Settings> passes_;  ///< the settings for each run of the step
  std::vector<HeightField> outputs_;
  std::unique_ptr<Run> current_;
  Notes notes_;
  Result result_;
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<Run> startLayer(const Layer& layer, std::uint64_t sceneSeed, std::shared_ptr<const HeightField> input,
                                const std::optional<LoadedMask>& mask, const StartStep& startStep) {
  Layer seeded = layer;
  seeded.settings.add<Seed>();
  seeded.settings.as<Seed>().seed = streams::layerSeed(sceneSeed, layer.options().stream.value_or(0));
  const Channels<Grid>& channels = input->channels;
  const bool wouldLoseAny = !channels.water.empty() || (!channels.rivers.empty() && !layer.step->givesRivers);
  if (!mask && !(layer.options().keepWater && wouldLoseAny)) return startStep(*layer.step, *input, seeded.settings);
  return std::make_unique<BlendedLayer>(std::move(seeded), std::move(input), mask, startStep);
}

}  // namespace brownian

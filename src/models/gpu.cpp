#include "models/gpu.hpp"

#include "models/field_run.hpp"
#include "models/pipeline.hpp"

namespace brownian {

#define MODEL(name)       \
  namespace name {        \
  GpuModel describeGpu(); \
  }
#define STEP(name)       \
  namespace name {       \
  GpuStep describeGpu(); \
  }
#include "models/list.inc"
#undef MODEL
#undef STEP

namespace {

/// In the order of allModels() and allSteps().
struct GpuRegistry {
  std::vector<GpuModel> models;
  std::vector<GpuStep> steps;

  GpuRegistry() {
#define MODEL(name) models.push_back(name::describeGpu());
#define STEP(name) steps.push_back(name::describeGpu());
#include "models/list.inc"
#undef MODEL
#undef STEP
  }
};

const GpuRegistry& gpuRegistry() {
  static const GpuRegistry instance;
  return instance;
}

/// Gathers a GpuFieldSource into one texture.
class GpuFieldRun final : public Run {
 public:
  GpuFieldRun(std::unique_ptr<GpuFieldSource> source, gl::Device& device)
      : device_(device),
        source_(std::move(source)),
        bands_(bandsOf(source_->layout().size, Backend::Gpu)),
        samples_(device, "height field", gl::kFloat, source_->layout().size) {}

  void advance(int /*limit*/) override {
    INVARIANT(!finished());
    const Rect& band = bands_[done_++];
    source_->write(band, samples_, band.low);
    device_.finish();  // so that the caller's clock sees what a band costs
  }
  int done() const override { return done_; }
  int total() const override { return static_cast<int>(bands_.size()); }
  bool showable() const override { return finished(); }
  const DeviceResult* onDevice() override { return &onDevice_; }
  const Result& result() override {
    if (std::exchange(readAt_, done_) != done_) result_ = HeightField{source_->layout(), samples_.read<float>()};
    return result_;
  }

 private:
  gl::Device& device_;
  std::unique_ptr<GpuFieldSource> source_;
  std::vector<Rect> bands_;
  gl::Texture samples_;
  DeviceResult onDevice_{DeviceField{source_->layout(), &samples_}};
  int done_ = 0;
  int readAt_ = -1;
  Result result_;
};

std::unique_ptr<Run> startModel(const Model& model, const Settings& settings, gl::Device& device,
                                const Tuning& tuning) {
  const GpuModel& twin = gpuTwin(model);
  if (twin.start != nullptr) return twin.start(settings, device, tuning);
  if (twin.source == nullptr) return startModelOnHost(model, settings, Backend::Cpu, tuning);
  std::unique_ptr<GpuFieldSource> source = twin.source(settings, device);
  const ivec2 size = source->layout().size;
  if (max(size.x, size.y) > device.limits().textureSide)
    return std::make_unique<FieldRun>(std::move(source), Backend::Gpu);
  return std::make_unique<GpuFieldRun>(std::move(source), device);
}

}  // namespace

void GpuFieldSource::read(const Rect& window, GridView<float> samples) {
  for (const Rect& piece : cut(window, {4096, 512})) {
    reserveTexture(staging_, device_, "staged heights", gl::kFloat, piece.size());
    write(piece, staging_, {0, 0});
    staging_.read({{0, 0}, piece.size()}, samples.from(piece.low - window.low).first, samples.stride);
  }
}

const GpuModel& gpuTwin(const Model& model) { return gpuRegistry().models[&model - allModels().data()]; }

std::unique_ptr<Run> startOnGpu(const Model& model, const Settings& settings, gl::Device& device,
                                const Tuning& tuning) {
  return withSteps(startModel(model, settings, device, tuning), settings,
                   [settings, &device](const Step& step, const HeightField& input) {
                     return gpuRegistry().steps[&step - allSteps().data()].start(input, settings, device);
                   });
}

void reserveTexture(gl::Texture& texture, gl::Device& device, std::string_view label, gl::Format format, ivec2 size) {
  if (texture.size().x >= size.x && texture.size().y >= size.y) return;
  texture = gl::Texture(device, label, format, glm::max(size, texture.size()));
}

void Pacer::run(int most, const std::function<void()>& round, const std::function<void()>& readBack) {
  constexpr double kSeconds = 0.012;
  constexpr int kMost = 256;
  const int rounds = clamp(most, 1, rounds_);
  const Stopwatch clock;
  for (int i = 0; i < rounds; ++i) round();
  readBack();
  const double affordable = std::min<double>(kSeconds * rounds / clock.seconds(), 2 * rounds_);
  rounds_ = clamp(static_cast<int>(affordable), kFewest, kMost);
}

}  // namespace brownian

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

const GpuStep& gpuTwin(const Step& step) { return gpuRegistry().steps[&step - allSteps().data()]; }

/// Gathers a GpuFieldSource into one texture.
class GpuFieldRun final : public Run {
 public:
  GpuFieldRun(std::unique_ptr<GpuFieldSource> source, gl::Device& device, const Tuning& tuning)
      : pacer_(device, tuning),
        source_(std::move(source)),
        bands_(bandsOf(source_->layout().size, Backend::Gpu)),
        samples_(device, "height field", gl::kFloat, source_->layout().size) {
    if (!source_->drains()) return;
    maps_.reserve(device, samples_.size());
    onDevice_.kind =
        DeviceField{source_->layout(), &samples_, &maps_.rivers, &maps_.sediment, &maps_.water, &maps_.current};
  }

  void advance(int /*limit*/) override {
    INVARIANT(!finished());
    done_ += pacer_.run({.most = total() - done_, .issue = [&](int count) {
                           for (const Rect& band : std::span(bands_).subspan(done_, count))
                             source_->writeWithWater(band, samples_, maps_, band.low);
                         }});
  }
  int done() const override { return done_; }
  int total() const override { return static_cast<int>(bands_.size()); }
  bool showable() const override { return finished(); }
  const DeviceResult* onDevice() override { return &onDevice_; }
  const Result& result() override {
    pacer_.settle();
    if (std::exchange(readAt_, done_) == done_) return result_;
    auto& field = result_.emplace<HeightField>(blankField(source_->layout(), source_->drains()));
    samples_.read(field.samples.rect(), field.samples.row(0), field.layout.size.x);
    if (source_->drains()) maps_.read(field.layout.size, waterViewsOf(field));
    return result_;
  }

 private:
  Pacer pacer_;
  std::unique_ptr<GpuFieldSource> source_;
  std::vector<Rect> bands_;
  gl::Texture samples_;
  WaterTextures maps_;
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
  return std::make_unique<GpuFieldRun>(std::move(source), device, tuning);
}

}  // namespace

void WaterTextures::reserve(gl::Device& device, ivec2 size) {
  for (gl::Texture* map : {&rivers, &sediment, &water}) reserveTexture(*map, device, "map of water", gl::kFloat, size);
  reserveTexture(current, device, "map of currents", gl::kFloat2, size);
}

void WaterTextures::read(ivec2 size, const WaterViews& maps) const {
  const auto into = [&](const gl::Texture& map, auto view) { map.read({{0, 0}, size}, view.first, view.stride); };
  into(rivers, maps.rivers);
  into(sediment, maps.sediment);
  into(water, maps.water);
  into(current, maps.current);
}

void GpuFieldSource::readWithWater(const Rect& window, GridView<float> samples, const WaterViews& maps) {
  for (const Rect& piece : cut(window, {4096, 512})) {
    reserveTexture(staging_, device_, "staged heights", gl::kFloat, piece.size());
    if (maps.empty()) {
      write(piece, staging_, {0, 0});
    } else {
      stagedWater_.reserve(device_, piece.size());
      writeWithWater(piece, staging_, stagedWater_, {0, 0});
      stagedWater_.read(piece.size(), maps.from(piece.low - window.low));
    }
    staging_.read({{0, 0}, piece.size()}, samples.from(piece.low - window.low).first, samples.stride);
  }
}

const GpuModel& gpuTwin(const Model& model) { return gpuRegistry().models[&model - allModels().data()]; }

std::unique_ptr<Run> startOnGpu(const Model& model, const Settings& settings, gl::Device& device,
                                const Tuning& tuning) {
  return startPipeline(
      model, settings, Backend::Gpu, [&] { return startModel(model, settings, device, tuning); },
      [settings, &device, tuning](const Step& step, const HeightField& input) {
        return gpuTwin(step).start(input, settings, device, tuning);
      });
}

std::unique_ptr<FieldSource> sourceOnGpu(const Model& model, const Settings& settings, gl::Device& device) {
  if (gpuTwin(model).source == nullptr) return model.source(settings, Backend::Cpu);
  return gpuTwin(model).source(settings, device);
}

std::vector<std::string> partsOnCpu(const Model& model, const Settings& settings) {
  std::vector<std::string> parts;
  const auto add = [&](const std::string& name, std::string_view what) {
    if (!what.empty()) parts.push_back(fmt::format("{}: {}", name, what));
  };
  const GpuModel& twin = gpuTwin(model);
  if (twin.start == nullptr && twin.source == nullptr) add(model.name, "all of it");
  if (twin.onCpu != nullptr) add(model.name, twin.onCpu(settings));
  for (const Step* step : activeSteps(settings)) add(step->name, gpuTwin(*step).onCpu);
  return parts;
}

void reserveTexture(gl::Texture& texture, gl::Device& device, std::string_view label, gl::Format format, ivec2 size) {
  if (texture.size().x >= size.x && texture.size().y >= size.y) return;
  texture = gl::Texture(device, label, format, glm::max(size, texture.size()));
}

}  // namespace brownian

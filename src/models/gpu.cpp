#include "models/gpu.hpp"

#include "models/features/feature_run.hpp"
#include "models/field_run.hpp"
#include "models/pipeline/pipeline.hpp"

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

const GpuStep& gpuVersionOf(const Step& step) { return gpuRegistry().steps[&step - allSteps().data()]; }

/// Gathers a GpuFieldSource into one texture.
class GpuFieldRun final : public Run {
 public:
  GpuFieldRun(std::unique_ptr<GpuFieldSource> source, gl::Device& device, const Tuning& tuning)
      : pacer_(device, tuning),
        source_(std::move(source)),
        bands_(bandsOf(source_->layout().size, Backend::Gpu)),
        samples_(device, "height field", gl::kFloat, source_->layout().size) {
    if (!source_->drains()) return;
    maps_.reserve(device, samples_.size(), source_->channels());
    onDevice_.kind = DeviceField{source_->layout(), &samples_, maps_.pointers()};
  }

  void advance(int /*limit*/) override {
    INVARIANT(!finished());
    if (!source_->prepare()) return;
    done_ += pacer_.run({.most = total() - done_, .issue = [&](int count) {
                           for (const Rect& band : std::span(bands_).subspan(done_, count))
                             source_->writeWithChannels(band, samples_, maps_, band.low);
                         }});
  }
  int done() const override { return done_; }
  int total() const override { return static_cast<int>(bands_.size()); }
  bool showable() const override { return finished(); }
  Notes notes() const override { return source_ ? source_->notes() : Notes(); }
  const DeviceResult* onDevice() override { return &onDevice_; }
  const Result& result() override {
    pacer_.settle();
    if (std::exchange(readAt_, done_) == done_) return result_;
    const auto& held = std::get<DeviceField>(onDevice_.kind);
    ChannelSet channels = ChannelSet::None;
    forEachChannel(
        [&](const Channel& channel, const gl::Texture* map) { channels = map != nullptr ? channel.firstIn : channels; },
        held.channels);
    auto& field = result_.emplace<HeightField>(blankField(held.layout, channels));
    samples_.read(field.samples.rect(), field.samples.row(0), field.layout.size.x);
    if (channels != ChannelSet::None) maps_.read(field.layout.size, channelViewsOf(field));
    return result_;
  }
  Result takeResult() override {
    result();
    return std::move(result_);
  }
  std::size_t freeScratch() override {
    pacer_.settle();
    source_.reset();
    return 0;
  }

 private:
  Pacer pacer_;
  std::unique_ptr<GpuFieldSource> source_;
  std::vector<Rect> bands_;
  gl::Texture samples_;
  ChannelTextures maps_;
  DeviceResult onDevice_{DeviceField{source_->layout(), &samples_}};
  int done_ = 0;
  int readAt_ = -1;
  Result result_;
};

std::unique_ptr<Run> startModel(const Model& model, const Settings& settings, gl::Device& device,
                                const Tuning& tuning) {
  const GpuModel& onGpu = gpuVersionOf(model);
  if (onGpu.start != nullptr) return onGpu.start(settings, device, tuning);
  if (onGpu.source == nullptr) return startModelOnHost(model, settings, Backend::Cpu, tuning);
  std::unique_ptr<GpuFieldSource> source = onGpu.source(settings, device);
  const ivec2 size = source->layout().size;
  if (max(size.x, size.y) > device.limits().textureSide)
    return std::make_unique<FieldRun>(std::move(source), Backend::Gpu);
  return std::make_unique<GpuFieldRun>(std::move(source), device, tuning);
}

gl::Format formatOf(const Channel& channel) {
  return channel.components == 1 ? gl::kFloat : (channel.components == 2 ? gl::kFloat2 : gl::kFloat4);
}

/// A field that the host has finished, with textures from the first time that it is drawn.
class UploadedRun final : public Run {
 public:
  UploadedRun(std::shared_ptr<Run> finished, gl::Device& device) : finished_(std::move(finished)), device_(device) {}
  void advance(int /*limit*/) override {}
  int done() const override { return 1; }
  int total() const override { return 1; }
  const Result& result() override { return finished_->result(); }
  const DeviceResult* onDevice() override {
    if (!onDevice_) onDevice_ = DeviceResult{textures_.upload(device_, std::get<HeightField>(result()))};
    return &*onDevice_;
  }

 private:
  std::shared_ptr<Run> finished_;
  gl::Device& device_;
  FieldTextures textures_;
  std::optional<DeviceResult> onDevice_;
};

/// A result that was made on the GPU stays in the textures of its run.
StageResult keepOnGpu(gl::Device& device, std::unique_ptr<Run> run) {
  const auto withTextures = [](std::size_t bytes) { return bytes + bytes * 4 / 3; };  // they have mipmaps
  const DeviceResult* resident = run->onDevice();
  if (resident == nullptr) {
    const StageResult stage = keepOnHost(std::move(run));
    return {std::make_shared<UploadedRun>(stage.run, device), stage.layout, withTextures(stage.bytes)};
  }
  const auto& field = std::get<DeviceField>(resident->kind);
  std::size_t floats = 1;
  forEachChannel(
      [&](const Channel& channel, const gl::Texture* map) { floats += map != nullptr ? channel.components : 0; },
      field.channels);
  const std::size_t bytes =
      withTextures(floats * sizeof(float) * Rect{{0, 0}, field.layout.size}.area()) + run->freeScratch();
  return {std::move(run), field.layout, bytes};
}

}  // namespace

void ChannelTextures::reserve(gl::Device& device, ivec2 size, ChannelSet channels) {
  forEachChannel(
      [&](const Channel& channel, gl::Texture& map) {
        if (channel.isIn(channels))
          reserveTexture(map, device, fmt::format("map of {}", channel.name), formatOf(channel), size);
      },
      *this);
}

void ChannelTextures::read(ivec2 size, const ChannelViews& maps) const {
  forEachChannel(
      [&](const Channel&, const gl::Texture& map, auto view) {
        if (map.id() != 0) map.read({{0, 0}, size}, view.first, view.stride);
      },
      *this, maps);
}

Channels<TexturePointer> ChannelTextures::pointers() const {
  Channels<TexturePointer> all;
  forEachChannel([](const Channel&, const gl::Texture*& pointer,
                    const gl::Texture& map) { pointer = map.id() != 0 ? &map : nullptr; },
                 all, *this);
  return all;
}

DeviceField FieldTextures::upload(gl::Device& device, const HeightField& field, const std::optional<Rect>& changed) {
  const auto send = [&](gl::Texture& texture, gl::Format format, const auto& grid) -> const gl::Texture* {
    if (grid.empty()) return nullptr;
    const bool isNew = texture.size() != grid.size();
    if (isNew) texture = gl::Texture(device, "map", format, grid.size());
    const Rect part = changed && !isNew ? *changed : grid.rect();
    if (!part.empty()) texture.write(part, &grid[part.low], grid.size().x);
    return &texture;
  };
  DeviceField sent{field.layout, send(samples_, gl::kFloat, field.samples)};
  forEachChannel([&](const Channel& channel, const gl::Texture*& pointer, gl::Texture& texture,
                     const auto& grid) { pointer = send(texture, formatOf(channel), grid); },
                 sent.channels, channels_, field.channels);
  return sent;
}

void GpuFieldSource::readWithChannels(const Rect& window, GridView<float> samples, const ChannelViews& maps) {
  for (const Rect& piece : cut(window, {4096, 512})) {
    reserveTexture(staging_, device_, "staged heights", gl::kFloat, piece.size());
    if (maps.empty()) {
      write(piece, staging_, {0, 0});
    } else {
      stagedChannels_.reserve(device_, piece.size(), channels());
      writeWithChannels(piece, staging_, stagedChannels_, {0, 0});
      stagedChannels_.read(piece.size(), maps.from(piece.low - window.low));
    }
    staging_.read({{0, 0}, piece.size()}, samples.from(piece.low - window.low).first, samples.stride);
  }
}

const GpuModel& gpuVersionOf(const Model& model) { return gpuRegistry().models[&model - allModels().data()]; }

std::unique_ptr<Run> startOnGpu(const Model& model, const Settings& settings, gl::Device& device,
                                const Tuning& tuning) {
  return startPipeline(model, settings,
                       {.backend = Backend::Gpu,
                        .startModel = [&] { return startModel(model, settings, device, tuning); },
                        .startStep =
                            [&device, tuning](const Step& step, const HeightField& input, const Settings& options) {
                              return gpuVersionOf(step).start(input, options, device, tuning);
                            },
                        .keep = std::bind_front(keepOnGpu, std::ref(device))},
                       tuning.cache);
}

std::unique_ptr<FieldSource> sourceOnGpu(const Model& model, const Settings& settings, gl::Device& device) {
  if (gpuVersionOf(model).source == nullptr) return model.source(settings, Backend::Cpu);
  return gpuVersionOf(model).source(settings, device);
}

std::vector<std::string> partsOnCpu(const Model& model, const Settings& settings) {
  std::vector<std::string> parts;
  const auto add = [&](const std::string& name, std::string_view what) {
    if (!what.empty()) addNew(parts, {fmt::format("{}: {}", name, what)});
  };
  const GpuModel& onGpu = gpuVersionOf(model);
  if (onGpu.start == nullptr && onGpu.source == nullptr) add(model.name, "all of it");
  if (onGpu.onCpu != nullptr) add(model.name, onGpu.onCpu(settings));
  for (const Layer& layer : activeLayers(settings)) {
    add(layer.step->name, gpuVersionOf(*layer.step).onCpu);
    if (layer.isMasked()) add("masks", "their weights, and blending by them");
  }
  if (editsResult(model, settings)) add("features", "brushes, sites and roads");
  return parts;
}

void reserveTexture(gl::Texture& texture, gl::Device& device, std::string_view label, gl::Format format, ivec2 size) {
  if (texture.size().x >= size.x && texture.size().y >= size.y) return;
  texture = gl::Texture(device, label, format, glm::max(size, texture.size()));
}

}  // namespace brownian

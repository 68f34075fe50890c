// The GPU side of models and steps, and results as they lie on the GPU.
#pragma once

#include "models/gpu_pacer.hpp"
#include "models/model.hpp"

namespace brownian {

template <class>
using TexturePointer = const gl::Texture*;
template <class>
using OwnedTexture = gl::Texture;

struct DeviceField {
  FieldLayout layout;
  const gl::Texture* samples = nullptr;
  Channels<TexturePointer> channels;  ///< null where HeightField's is empty
};

struct DeviceLattice {
  const gl::Texture* cells = nullptr;  ///< as in Lattice; values below kWall are empty too
  const gl::Buffer* walkers = nullptr;
  int walkerCount = 0;
  int newest = 1;  ///< no cell's birth is later
};

struct DeviceParticles {
  const gl::Buffer* particles = nullptr;  ///< as in ParticleSet
  int count = 0;
  int dimensions = 2;
  ivec3 low{0};  ///< the box around their centres
  ivec3 high{0};
};

struct DeviceWalkers {
  const gl::Buffer* positions = nullptr;  ///< as in Walkers
};

struct DeviceSnowCrystal {
  const gl::Texture* cells = nullptr;  ///< as in SnowCrystal
  int size = 0;
  int reach = 0;  ///< no cell of the crystal is further from the seed
};

/// Curves are plotted from main memory, where doubles let the view zoom to a single point of 2^24.
struct DeviceResult {
  std::variant<std::monostate, DeviceField, DeviceLattice, DeviceParticles, DeviceWalkers, DeviceSnowCrystal> kind;
};

/// The channels of a height field that drains, on the GPU.
struct ChannelTextures : Channels<OwnedTexture> {
  /// Calls reserveTexture() on each of `channels`.
  void reserve(gl::Device& device, ivec2 size, ChannelSet channels);
  /// Reads back the first `size` texels of each. Waits for the GPU.
  void read(ivec2 size, const ChannelViews& maps) const;
  Channels<TexturePointer> pointers() const;
};

/// A copy on the GPU of a height field in main memory.
class FieldTextures {
 public:
  /// Reuses the textures if they have the right size, and then sends only the part that has `changed`, if that is
  /// known. The result points into this.
  DeviceField upload(gl::Device& device, const HeightField& field, const std::optional<Rect>& changed = std::nullopt);

 private:
  gl::Texture samples_;
  Channels<OwnedTexture> channels_;
};

/// A FieldSource whose windows can stay on the GPU.
class GpuFieldSource : public FieldSource {
 public:
  explicit GpuFieldSource(gl::Device& device) : device_(device) {}
  /// Puts the window's first sample at texel `corner`.
  virtual void write(const Rect& window, gl::Texture& samples, ivec2 corner) = 0;
  /// `maps` are left alone unless it drains.
  virtual void writeWithChannels(const Rect& window, gl::Texture& samples, ChannelTextures& /*maps*/, ivec2 corner) {
    write(window, samples, corner);
  }
  void read(const Rect& window, GridView<float> samples) final { readWithChannels(window, samples, {}); }
  void readWithChannels(const Rect& window, GridView<float> samples, const ChannelViews& maps) final;

 protected:
  gl::Device& device() const { return device_; }

 private:
  gl::Device& device_;
  gl::Texture staging_;
  ChannelTextures stagedChannels_;
};

/// The layer that holds a level, in each of some texture arrays. Their side is a power of two.
struct TileLayers {
  gl::Texture& heights;
  int layer = 0;                    ///< of the heights and the sediment
  std::optional<int> parentLayer;   ///< that holds the next coarser level's heights around the window, if any does
  gl::Texture* sediment = nullptr;  ///< only for a globe; as kernels/sediment_texel.glsl encodes it
  gl::Texture* water = nullptr;     ///< for draw/water_map.glsl; null if the level has none
  int waterLayer = 0;
};

/// Makes `window` of an endless field's `level` in its layers, at its coordinates modulo the side. A window never wraps
/// around the edge.
using GpuTileWriter = std::function<void(int level, const Rect& window, const TileLayers& layers)>;

/// The GPU versions of Model's and Step's functions. Where a model lacks one, `cpu` does that work.
struct GpuModel {
  std::unique_ptr<Run> (*start)(const Settings&, gl::Device&, const Tuning&) = nullptr;
  std::unique_ptr<GpuFieldSource> (*source)(const Settings&, gl::Device&) = nullptr;
  GpuTileWriter (*endless)(const Settings&, gl::Device&) = nullptr;
  GpuTileWriter (*globe)(const std::shared_ptr<Globe>&, gl::Device&) = nullptr;
  std::string_view (*onCpu)(const Settings&) = nullptr;  ///< what the CPU still does, if it grows with the scene
};
struct GpuStep {
  std::unique_ptr<Run> (*start)(const HeightField& input, const Settings&, gl::Device&, const Tuning&) = nullptr;
  std::string_view onCpu;
};

const GpuModel& gpuVersionOf(const Model& model);

/// The model and its steps on `gpu`.
std::unique_ptr<Run> startOnGpu(const Model& model, const Settings& settings, gl::Device& device, const Tuning& tuning);

/// The model's source on `gpu`.
std::unique_ptr<FieldSource> sourceOnGpu(const Model& model, const Settings& settings, gl::Device& device);
/// The parts of that run that the CPU does, each as "name: what".
std::vector<std::string> partsOnCpu(const Model& model, const Settings& settings);

/// Reallocates `texture` unless it is at least `size` already.
void reserveTexture(gl::Texture& texture, gl::Device& device, std::string_view label, gl::Format format, ivec2 size);

}  // namespace brownian

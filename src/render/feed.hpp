// Connects a run on any backend to the renderers.
#pragma once

#include "models/gpu.hpp"
#include "scene/producer.hpp"

namespace brownian {

/// `device` is needed for Backend::Gpu only.
Producer makeProducer(Backend backend, gl::Device* device, const Tuning& tuning);

/// Owns a run, and uploads its result if that is not on the GPU already.
class Feed {
 public:
  Feed(gl::Device& device, std::unique_ptr<Run> run) : device_(device), run_(std::move(run)) {}

  Run& run() { return *run_; }
  const DeviceResult& onDevice();
  /// Differs for every state of every feed, so that views can cache by it.
  std::uint64_t version();
  /// Call when the result has changed although done() has not.
  void touch() { versionAt_ = -1; }

 private:
  void upload(const Curve& curve);
  void upload(const HeightField& field);
  void upload(const Lattice& lattice);
  void upload(const ParticleSet& set);
  template <class T>
  const gl::Texture* uploadGrid(int slot, gl::Format format, const Grid<T>& grid);

  gl::Device& device_;
  std::unique_ptr<Run> run_;
  std::uint64_t version_ = 0;
  int versionAt_ = -1;
  std::uint64_t preparedVersion_ = 0;
  DeviceResult result_;
  std::array<gl::Texture, 5> textures_;
  gl::Buffer buffer_;
};

}  // namespace brownian

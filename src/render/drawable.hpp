// Gives the views a run's result on the GPU, whichever backend made it.
#pragma once

#include "gl/target.hpp"
#include "models/gpu.hpp"
#include "scene/producer.hpp"

namespace brownian {

/// `device` is needed for Backend::Gpu only.
Producer makeProducer(Backend backend, gl::Device* device, const Tuning& tuning);

/// Owns a run, and uploads its result if that is not on the GPU already.
class Drawable {
 public:
  Drawable(gl::Device& device, std::unique_ptr<Run> run)
      : device_(device), run_(std::move(run)), identity_(version()) {}

  Run& run() { return *run_; }
  const DeviceResult& onDevice();
  /// A field's rivers and lakes, for draw/water_map.glsl; null if it has none. This may bind another framebuffer.
  const gl::Texture* waterMap();
  /// A number that no other state of any Drawable has, so that views can cache by it.
  std::uint64_t version();
  /// A number that no other Drawable has. An address could be reused.
  std::uint64_t identity() const { return identity_; }
  /// Call when the result has changed although done() has not.
  void touch() { versionAt_ = -1; }
  /// The same for a part of a finished height field.
  void touch(const Rect& changed) {
    if (changed_ || preparedVersion_ == version()) changed_ = changed.with(changed_.value_or(Rect{}));
    touch();
  }

 private:
  void upload(const Curve& curve);
  void upload(const HeightField& field);
  void upload(const Lattice& lattice);
  void upload(const ParticleSet& set);
  void upload(const Walkers& walkers);
  void upload(const SnowCrystal& crystal);

  gl::Device& device_;
  std::unique_ptr<Run> run_;
  std::uint64_t version_ = 0;
  int versionAt_ = -1;
  std::uint64_t preparedVersion_ = 0;
  std::optional<Rect> changed_;  ///< since the last upload, unless that may be all of the field
  DeviceResult result_;
  FieldTextures field_;
  gl::Texture cells_;
  gl::Buffer buffer_;
  gl::Target waterMap_;
  std::uint64_t waterVersion_ = 0;
  std::uint64_t identity_;
};

}  // namespace brownian

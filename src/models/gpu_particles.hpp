#pragma once

#include "core/results/result.hpp"
#include "gl/download.hpp"

namespace brownian {

/// Keeps a particle set in main memory up with one that grows in a buffer. Particles never move, so only the new ones
/// are read.
class ParticleReadback {
 public:
  explicit ParticleReadback(gl::Device& device) : download_(device) {}

  /// Brings `known` up to `count` particles. Waits for the GPU.
  void readAll(const gl::Buffer& source, int count, std::vector<ivec4>& known) {
    if (download_.underWay()) take(known);
    const std::size_t first = known.size();
    known.resize(count);
    source.read(std::span(known).subspan(first), first);
  }

  /// Adds those that have arrived, and sends for the rest.
  void readSome(const gl::Buffer& source, int count, std::vector<ivec4>& known) {
    if (download_.arrived()) take(known);
    if (!download_.underWay() && std::ssize(known) < count)
      download_.start(source, known.size() * sizeof(ivec4), (count - known.size()) * sizeof(ivec4));
  }

 private:
  void take(std::vector<ivec4>& known) {
    const std::size_t first = known.size();
    known.resize(first + download_.bytes() / sizeof(ivec4));
    download_.take(std::span(known).subspan(first));
  }

  gl::Download download_;
};

}  // namespace brownian

// Exact fractional Gaussian noise, the steps of fractional Brownian motion. The transform is our own and in integers,
// because no library's gives the same bits on every CPU and GPU.
#pragma once

#include <memory>
#include <span>

#include "models/normal_draws.hpp"

namespace brownian::fgn {

KERNEL int dotQ30(ivec2 a, ivec2 b) {
  return static_cast<int>((std::int64_t{a.x} * b.x + std::int64_t{a.y} * b.y + (1 << 29)) >> 30);
}

#include "kernels/fgn.glsl"

/// The tables of one length and exponent, in Q30.
struct Embedding {
  double hurst = 0;
  /// In bit-reversed order of frequency, as the transform takes them.
  std::vector<int> amplitudes;
  /// Entry `reach + j` is of the angle pi j / reach, for each power of two `reach`.
  std::vector<int> cosines, sines;

  /// A power of two. The first half of a transform is the noise.
  int size() const { return static_cast<int>(amplitudes.size()); }
};

/// For at least `steps` values. Throws MachineError if memory would run out.
std::shared_ptr<const Embedding> embeddingFor(int steps, double hurst);

/// Puts two independent series at the start of `first` and `second`, which have the embedding's size.
using MakePair = void (*)(const Embedding&, uvec2 pairKey, std::span<int> first, std::span<int> second);
void makePairPlainly(const Embedding& embedding, uvec2 pairKey, std::span<int> first, std::span<int> second);
void makePairInVectors(const Embedding& embedding, uvec2 pairKey, std::span<int> first, std::span<int> second);

/// Turns random bits into normal draws in Q24, in vectors.
void makeNormal(std::span<int> bits);

}  // namespace brownian::fgn

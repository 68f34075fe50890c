#include "models/fgn/gpu_noise.hpp"

namespace brownian::fgn {
namespace {

#include "shared/fgn_pass.glsl"

}  // namespace

GpuNoise::GpuNoise(gl::Device& device, const Embedding& embedding)
    : device_(device),
      sizeBits_(findMSB(embedding.size())),
      knots_(device, "normal quantiles", normalKnots()),
      amplitudes_(foldedArray(device, "amplitudes", embedding.amplitudes)),
      cosines_(foldedArray(device, "cosines", embedding.cosines)),
      sines_(foldedArray(device, "sines", embedding.sines)) {}

void GpuNoise::make(uvec2 key, int firstPair, int pairs, gl::Texture& values) {
  FgnPass pass{ivec2(key), firstPair, pairs, sizeBits_, 1};
  device_.dispatch({"fgn",
                    "DRAWS",
                    {pairs << sizeBits_, 1},
                    gl::constants(pass),
                    {reads(knots_), updates(values), reads(amplitudes_)}});
  for (; pass.reach < 1 << sizeBits_; pass.reach *= 2) {
    device_.dispatch({"fgn",
                      "BUTTERFLIES",
                      {pairs << (sizeBits_ - 1), 1},
                      gl::constants(pass),
                      {reads(knots_), updates(values), reads(cosines_), reads(sines_)}});
  }
}

}  // namespace brownian::fgn

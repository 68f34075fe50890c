#include "models/terrain/gpu.hpp"

#include "models/refine/refine.hpp"

namespace brownian::refine {

GpuStep describeGpu() {
  return {[](const HeightField& input, const Settings& settings, gl::Device& device) {
    return startRefining(input, settings, Backend::Gpu, [&](terrain::Plan plan) {
      return std::make_unique<terrain::GpuTerrain>(std::move(plan), device);
    });
  }};
}

}  // namespace brownian::refine

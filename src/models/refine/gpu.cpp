#include "models/terrain/gpu.hpp"

#include "models/refine/refine.hpp"

namespace brownian::refine {

GpuStep describeGpu() {
  return {.start =
              [](const HeightField& input, const Settings& settings, gl::Device& device, const Tuning&) {
                return startRefining(input, settings, Backend::Gpu, [&](terrain::Plan plan) {
                  return std::make_unique<terrain::GpuTerrain>(std::move(plan), device);
                });
              },
          .onCpu = "measuring the roughness, and restoring the original samples"};
}

}  // namespace brownian::refine

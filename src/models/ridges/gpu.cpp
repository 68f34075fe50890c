#include "models/terrain/gpu.hpp"

#include "models/ridges/ridges.hpp"

namespace brownian::ridges {
namespace {

Grid<int> spreadOnGpu(gl::Device& device, const Grid<int>& lines, const std::vector<RidgePass>& passes) {
  gl::Texture before(device, "ridges", gl::kInt, lines);
  gl::Texture after(device, "ridges", gl::kInt, lines.size());
  for (const RidgePass& pass : passes) {
    device.dispatch({"ridges_spread", "", pass.size, gl::constants(pass), {reads(before), updates(after)}});
    std::swap(before, after);
  }
  return before.read<int>();
}

}  // namespace

GpuStep describeGpu() {
  return {.start =
              [](const HeightField& input, const Settings& settings, gl::Device& device, const Tuning& tuning) {
                return startRidges(input, settings,
                                   {Backend::Gpu,
                                    [&device, tuning](const Model& model, const Settings& growth) {
                                      return startOnGpu(model, growth, device, tuning);
                                    },
                                    std::bind_front(spreadOnGpu, std::ref(device)),
                                    [&](terrain::Plan plan) {
                                      return std::make_unique<terrain::GpuTerrain>(std::move(plan), device);
                                    }});
              },
          .onCpu = "drawing the ridge lines, and adding the range to the field"};
}

}  // namespace brownian::ridges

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
  return {[](const HeightField& input, const Settings& settings, gl::Device& device) {
    return startRidges(
        input, settings,
        {Backend::Gpu,
         [&](const Model& model, const Settings& growth) { return startOnGpu(model, growth, device, {}); },
         std::bind_front(spreadOnGpu, std::ref(device)),
         [&](terrain::Plan plan) { return std::make_unique<terrain::GpuTerrain>(std::move(plan), device); }});
  }};
}

}  // namespace brownian::ridges

#include "models/gpu.hpp"

#include "models/erosion/erosion.hpp"

namespace brownian::erosion {
namespace {

class GpuErosion final : public Erosion {
 public:
  GpuErosion(const HeightField& input, const Settings& settings, gl::Device& device)
      : Erosion(input, settings), device_(device), ledger_(device, "material lost", sizeof(std::int64_t)) {}

  const DeviceResult* onDevice() override {
    if (maps_[0].size() != layout().size) {
      for (gl::Texture& map : maps_) map = gl::Texture(device_, "eroded map", gl::kFloat, layout().size);
    }
    if (std::exchange(shownAt_, done()) != done()) {
      device_.dispatch({"erosion_show",
                        "",
                        layout().size,
                        {},
                        {reads(before_), updates(maps_[0]), updates(maps_[1]), updates(maps_[2])}});
    }
    onDevice_.kind = DeviceField{layout(), maps_.data(), &maps_[1], &maps_[2]};
    return &onDevice_;
  }

 private:
  void load(const Cells& cells) override {
    before_ = gl::Texture(device_, "eroding ground", gl::kInt4, cells);
    after_ = gl::Texture(device_, "eroding ground", gl::kInt4, cells.size());
  }
  Cells cells() override { return before_.read<ivec4>(); }

  std::int64_t step(const ErosionRules& rules, int count) override {
    ledger_.fill(0);
    for (; count > 0; --count) {
      device_.dispatch(
          {"erosion_step", "", rules.size, gl::constants(rules), {updates(ledger_), reads(before_), updates(after_)}});
      std::swap(before_, after_);
    }
    return ledger_.head<std::int64_t>();
  }

  gl::Device& device_;
  gl::Buffer ledger_;
  gl::Texture before_;
  gl::Texture after_;
  std::array<gl::Texture, 3> maps_;  ///< ground, rivers, sediment
  DeviceResult onDevice_;
  int shownAt_ = -1;
};

}  // namespace

GpuStep describeGpu() {
  return {[](const HeightField& input, const Settings& settings, gl::Device& device) -> std::unique_ptr<Run> {
    return std::make_unique<GpuErosion>(input, settings, device);
  }};
}

}  // namespace brownian::erosion

#include "models/gpu.hpp"

#include "models/erosion/erosion.hpp"

namespace brownian::erosion {
namespace {

class GpuErosion final : public Erosion {
 public:
  GpuErosion(const HeightField& input, const Settings& settings, gl::Device& device, const Tuning& tuning)
      : Erosion(input, settings),
        device_(device),
        pacer_(device, tuning),
        lostLoad_(device, "material lost", sizeof(std::int64_t)) {}

  const DeviceResult* onDevice() override {
    if (maps_[0].size() != layout().size) {
      for (gl::Texture& map : maps_) map = gl::Texture(device_, "eroded map", gl::kFloat, layout().size);
    }
    if (std::exchange(shownAt_, done()) != done()) {
      // Zink overlooks a shader's write to a texture that has not been drawn or sampled since its mipmaps were made.
      for (gl::Texture& map : maps_) map.clear();
      device_.dispatch({"erosion_show",
                        "",
                        layout().size,
                        {},
                        {reads(before_), updates(maps_[0]), updates(maps_[1]), updates(maps_[2])}});
    }
    onDevice_.kind = DeviceField{layout(), maps_.data(), {.rivers = &maps_[1], .sediment = &maps_[2]}};
    return &onDevice_;
  }
  std::size_t freeScratch() override {
    constexpr std::size_t kKept = sizeof(ivec4) + 6;  // for each sample: its cell, and the input at every scale
    pacer_.settle();
    after_ = {};
    return kKept * Rect{{0, 0}, before_.size()}.area();
  }

 private:
  void load(const Cells& cells) override {
    before_ = gl::Texture(device_, "eroding ground", gl::kInt4, cells);
    after_ = gl::Texture(device_, "eroding ground", gl::kInt4, cells.size());
    lostLoad_.fill(0);
  }
  Cells cells() override {
    pacer_.settle();
    return before_.read<ivec4>();
  }
  std::int64_t loadOverTheEdge() override { return lostLoad_.head<std::int64_t>(); }

  int takeSteps(const ErosionRules& rules, int most) override {
    return pacer_.run(
        {.most = most, .weight = static_cast<double>(rules.size.x) * rules.size.y, .issue = [&](int count) {
           for (; count > 0; --count) {
             device_.dispatch({"erosion_step",
                               "",
                               rules.size,
                               gl::constants(rules),
                               {updates(lostLoad_), reads(before_), updates(after_)}});
             std::swap(before_, after_);
           }
         }});
  }

  gl::Device& device_;
  Pacer pacer_;
  gl::Buffer lostLoad_;
  gl::Texture before_;
  gl::Texture after_;
  std::array<gl::Texture, 3> maps_;  ///< ground, rivers, sediment
  DeviceResult onDevice_;
  int shownAt_ = -1;
};

}  // namespace

GpuStep describeGpu() {
  return {.start = [](const HeightField& input, const Settings& settings, gl::Device& device, const Tuning& tuning)
              -> std::unique_ptr<Run> { return std::make_unique<GpuErosion>(input, settings, device, tuning); },
          .onCpu = "moving between scales"};
}

}  // namespace brownian::erosion

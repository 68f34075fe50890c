#include "models/gpu.hpp"

#include "models/plasma/plasma.hpp"

namespace brownian::plasma {
namespace {

class GpuPlasma final : public GpuFieldSource {
 public:
  GpuPlasma(const PlasmaRules& rules, gl::Device& device)
      : GpuFieldSource(device), rules_(rules), layout_(layoutOf(rules)) {}
  const FieldLayout& layout() const override { return layout_; }

  void write(const Rect& window, gl::Texture& samples, ivec2 corner) override {
    SHARED_STRUCT Constants {
      PlasmaRules rules;
      Rect window;
      ivec2 corner;
    };
    device().dispatch(
        {"plasma", "", window.size(), gl::constants(Constants{rules_, window, corner}), {updates(samples)}});
  }

 private:
  PlasmaRules rules_;
  FieldLayout layout_;
};

}  // namespace

GpuModel describeGpu() {
  return {.source = [](const Settings& settings, gl::Device& device) -> std::unique_ptr<GpuFieldSource> {
    return std::make_unique<GpuPlasma>(makeRules(settings), device);
  }};
}

}  // namespace brownian::plasma

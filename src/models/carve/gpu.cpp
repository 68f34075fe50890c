#include "models/gpu.hpp"

#include "models/carve/carving.hpp"
#include "models/carve/gpu_routing.hpp"

namespace brownian::carve {
namespace {

#include "shared/carve_display.glsl"

std::string_view defineOf(Job job) {
#define PASS(name, reach) \
  if (job == Job::name) return "PASS=" #name;
  FOR_CARVING_PASSES(PASS)
#undef PASS
  return {};
}

class GpuCarving final : public Carving {
 public:
  GpuCarving(const HeightField& input, const Settings& settings, gl::Device& device, const Tuning& tuning)
      : Carving(input, settings),
        device_(device),
        pacer_(device, tuning),
        router_(std::in_place, device, plan().wraps, tuning.budget) {}

  const DeviceResult* onDevice() override {
    if (std::exchange(shownAt_, done()) == done()) return &onDevice_;
    const FieldLayout layout = plan().layoutAt(scale());
    const CarveDisplay showing{static_cast<float>(plan().lowest), static_cast<float>(plan().unit),
                               plan().scales[0].rules.sea, plan().pools ? 1 : 0};
    const auto show = [&](int map, std::string_view define, int plane, gl::Format format = gl::kFloat) {
      if (maps_[map].size() != layout.size) maps_[map] = gl::Texture(device_, "carved map", format, layout.size);
      maps_[map].clear();  // as in erosion, for Zink
      device_.dispatch({"carve_show",
                        define,
                        layout.size,
                        gl::constants(showing),
                        {updates(maps_[map]), reads(planes_[plane]), reads(planes_[baseAt(scale())])}});
      return &maps_[map];
    };
    onDevice_.kind = DeviceField{layout,
                                 show(0, "GROUND", kGround),
                                 {show(1, "RIVERS", kArea), show(2, "SEDIMENT", sedimentAt(scale())),
                                  finished() ? show(3, "WATER", kWater) : nullptr,
                                  finished() ? show(4, "CURRENT", kCurrent, gl::kFloat2) : nullptr}};
    return &onDevice_;
  }
  std::size_t freeScratch() override {
    const std::array kept{int{kGround}, int{kArea}, sedimentAt(0), int{kWater}, int{kCurrent}};
    constexpr std::size_t kOnHost = 10;  // for each sample: the input at every scale, and the sea's bed
    pacer_.settle();
    router_.reset();
    for (int plane = 0; plane < kPlanes; ++plane) {
      if (std::ranges::count(kept, plane) == 0) planes_[plane] = {};
    }
    return (kept.size() * sizeof(int) + kOnHost) * Rect{{0, 0}, planes_[kGround].size()}.area();
  }

 private:
  int work(std::span<const Task> tasks) override {
    const Task& first = tasks.front();
    const double cells = static_cast<double>(Rect{{0, 0}, sizeOf(first)}.area());
    if (first.job == Job::Drain) {
      const auto plane = [&](int i) -> gl::Texture& { return planes_[first.planes[i]]; };
      return router_->drain(pacer_, plane(0), plane(1), plane(2), plane(3)) ? 1 : 0;
    }
    const auto end =
        std::ranges::find_if(tasks, [&](const Task& t) { return t.job == Job::Drain || t.scale != first.scale; });
    return pacer_.run({.most = static_cast<int>(end - tasks.begin()), .weight = cells, .issue = [&](int count) {
                         for (const Task& task : tasks.first(count)) issue(task);
                       }});
  }

  void allocate(const Task& task) {
    for (const int index : std::span(task.planes).first(task.fresh)) {
      if (planes_[index].size() != sizeOf(task))
        planes_[index] = gl::Texture(device_, "carving", gl::kInt, sizeOf(task));
    }
  }

  void issue(const Task& task) {
    allocate(task);
    gl::Texture& first = planes_[task.planes[0]];
    if (task.job == Job::Load) return first.write(task.source->rect(), task.source->row(0), task.source->size().x);
    if (task.job == Job::Flood) return router_->flood(first, planes_[task.planes[1]], planes_[task.planes[2]]);
    std::vector<gl::Binding> bindings;
    bindings.reserve(task.planes.size());
    for (const int index : task.planes) bindings.push_back(updates(planes_[index]));
    const CarveRules& rules = plan().scales[task.scale].rules;
    device_.dispatch({"carve_pass", fmt::format("{} {}", defineOf(task.job), plan().wraps ? "WRAP" : ""), rules.size,
                      gl::constants(rules), bindings});
  }

  const Grid<int>& plane(int index, Grid<int>& copy) override {
    pacer_.settle();
    return copy = planes_[index].read<int>();
  }

  gl::Device& device_;
  Pacer pacer_;
  std::optional<GpuRouter> router_;
  std::array<gl::Texture, kPlanes> planes_;
  std::array<gl::Texture, 5> maps_;
  DeviceResult onDevice_;
  int shownAt_ = -1;
};

}  // namespace

GpuStep describeGpu() {
  return {.start = [](const HeightField& input, const Settings& settings, gl::Device& device, const Tuning& tuning)
              -> std::unique_ptr<Run> { return std::make_unique<GpuCarving>(input, settings, device, tuning); },
          .onCpu = "halving the input, and placing the lakes"};
}

}  // namespace brownian::carve

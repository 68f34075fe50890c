#include "models/gpu.hpp"

#include "models/swarm/swarm.hpp"

namespace brownian::swarm {
namespace {

class GpuSwarm final : public Swarm {
 public:
  GpuSwarm(const Plan& plan, gl::Device& device)
      : Swarm(plan),
        device_(device),
        state_(device, "swarm state", sizeof(SwarmState)),
        walkers_(device, "walkers", plan.walkers),
        claimants_(device, "claimants", plan.walkers.size() * sizeof(uint)),
        cells_(device, "lattice", gl::kInt, rules.size) {
    state_.fill(0);
    cells_.clear();
  }

  const Result& result() override {
    Lattice lattice{cells_.read<int>(), std::vector<uint>(rules.walkers)};
    for (int& cell : lattice.cells.all()) cell = cell < WALL ? 0 : cell;
    walkers_.read(std::span(lattice.walkers));
    return result_ = std::move(lattice);
  }
  const DeviceResult* onDevice() override {
    onDevice_.kind = DeviceLattice{&cells_, &walkers_, rules.walkers, state.lastGrowth + 1};
    return &onDevice_;
  }

 private:
  void run(std::string_view shader, int invocations, gl::Buffer& list, int paintValue = 0) {
    SHARED_STRUCT Constants {
      SwarmRules rules;
      int paintValue;
      int paintCount;
    };
    device_.dispatch({shader,
                      "",
                      {invocations, 1},
                      gl::constants(Constants{rules, paintValue, paintValue != 0 ? invocations : 0}),
                      {updates(state_), updates(walkers_), updates(list), updates(cells_)}});
  }

  void paint(const std::vector<uint>& cells, int value) override {
    constexpr std::size_t kAtOnce = 1 << 20;
    state_.write(std::span(&state, 1));
    for (std::size_t first = 0; first < cells.size(); first += kAtOnce) {
      const auto part = std::span(cells).subspan(first, std::min(kAtOnce, cells.size() - first));
      gl::Buffer list(device_, "painted cells", part.size_bytes());
      list.write(part);
      run("swarm_paint", static_cast<int>(part.size()), list, value);
    }
  }

  void tickTowards(int limit) override {
    pacer_.run(
        limit - done(),
        [&] {
          run("swarm_step", rules.walkers, claimants_);
          run("swarm_stick", rules.walkers / 256 + 1, claimants_);
          run("swarm_tick", 1, claimants_);
        },
        [&] { state = state_.head<SwarmState>(); });
  }

  gl::Device& device_;
  gl::Buffer state_;
  gl::Buffer walkers_;
  gl::Buffer claimants_;
  gl::Texture cells_;
  Pacer pacer_;
  Result result_;
  DeviceResult onDevice_;
};

}  // namespace

GpuModel describeGpu() {
  return {.start = [](const Settings& settings, gl::Device& device, const Tuning&) {
    return startSwarm<GpuSwarm>(makePlan(settings), device);
  }};
}

}  // namespace brownian::swarm

#include "models/gpu.hpp"

#include "core/error.hpp"
#include "models/gpu_ticks.hpp"
#include "models/swarm/swarm.hpp"

namespace brownian::swarm {
namespace {

class GpuSwarm final : public Swarm {
 public:
  GpuSwarm(const Plan& plan, gl::Device& device, const Tuning& tuning)
      : Swarm(plan),
        device_(device),
        state_(device, "swarm state", sizeof(SwarmState)),
        walkers_(device, "walkers", plan.walkers),
        claimants_(device, "claimants", plan.walkers.size() * sizeof(uint)),
        cells_(device, "lattice", gl::kInt, rules.size),
        pacer_(device, tuning) {
    state_.fill(0);
    cells_.clear();
  }

  void advance(int limit) override {
    submitTicks<SwarmState>(
        pacer_, queued_, min(limit, total()), state_, [this] { tick(); },
        [this](const SwarmState& reported, int expected) { return receive(reported, expected); });
  }
  int queued() const override { return queued_; }

  const Result& result() override {
    pacer_.settle();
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
      int paintTick;
    };
    device_.dispatch(
        {shader,
         "",
         {max(invocations, 1), 1},
         gl::constants(paintValue != 0 ? Constants{rules, paintValue, invocations, queued_} : Constants{rules}),
         {updates(state_), updates(walkers_), updates(list), updates(cells_)}});
  }

  void paint(const std::vector<uint>& cells, int value) override {
    constexpr std::size_t kAtOnce = 1 << 20;
    // Even a stroke without cells runs the shader, which counts it as growth.
    for (std::size_t first = 0; first == 0 || first < cells.size(); first += kAtOnce) {
      const auto part = std::span(cells).subspan(first, std::min(kAtOnce, cells.size() - first));
      gl::Buffer list(device_, "painted cells", part.size_bytes());
      list.write(part);
      run("swarm_paint", static_cast<int>(part.size()), list, value);
    }
  }

  void tick() {
    run("swarm_step", rules.walkers, claimants_);
    run("swarm_stick", rules.walkers / 256 + 1, claimants_);
    run("swarm_tick", 1, claimants_);
    ++queued_;
    paintWhatIsDue();
  }

  bool receive(const SwarmState& reported, int expectedTick) {
    follow(reported);
    if (!swarmEnded(rules, state)) {
      if (state.tick != expectedTick)
        throw GpuFailure(fmt::format("the swarm is at tick {} in place of {}", state.tick, expectedTick));
      return true;
    }
    // The shaders ignore the ticks and strokes that were queued beyond the end.
    pacer_.forget();
    queued_ = state.tick;
    unpaintWhatIsAhead();
    return false;
  }

  gl::Device& device_;
  gl::Buffer state_;
  gl::Buffer walkers_;
  gl::Buffer claimants_;
  gl::Texture cells_;
  Pacer pacer_;
  int queued_ = 0;
  Result result_;
  DeviceResult onDevice_;
};

}  // namespace

GpuModel describeGpu() {
  return {.start = [](const Settings& settings, gl::Device& device,
                      const Tuning& tuning) { return startSwarm<GpuSwarm>(makePlan(settings), device, tuning); },
          .onCpu = [](const Settings&) { return std::string_view("placing the walkers"); }};
}

}  // namespace brownian::swarm

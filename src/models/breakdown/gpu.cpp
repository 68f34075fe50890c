// The host side of dielectric breakdown on the GPU; shaders/compute/breakdown_common.glsl explains the method.
#include "models/gpu.hpp"

#include "models/breakdown/discharge.hpp"
#include "models/breakdown/distance_field.hpp"
#include "models/gpu_particles.hpp"

namespace brownian::breakdown {
namespace {

template <int DIM>
class GpuDischarge final : public Discharge {
  using K = Kernels<DIM>;
  static constexpr std::size_t kTileBytes = K::TILE_CELLS * sizeof(int);
  static constexpr int kPasses = 6;

 public:
  GpuDischarge(Plan from, gl::Device& device, const Tuning& tuning)
      : Discharge(std::move(from)),
        device_(device),
        ensemble_(tuning.ensemble),
        round_{.settings = plan.rules},
        state_(device, "round", sizeof(BreakdownState) + MOST_CANDIDATES * (sizeof(ivec4) + 2 * sizeof(int))),
        particles_(device, "particles", particlesOf(plan)),
        tallies_(device, "tallies", total() * sizeof(Tally)),
        walkers_(device, "walkers", MOST_WALKERS * sizeof(ivec4)),
        touched_(device, "touched particles", total() * sizeof(int)),
        pacer_(device, tuning),
        readback_(device) {
    const K kernels(plan);
    const DistanceField<DIM> field(kernels, plan);
    state = kernels.firstState(plan.seeds);
    state.tiles = round_.tileCapacity = field.tiles;
    slots_ = gl::Buffer(device, "tile keys", field.slots.size() * sizeof(ivec2));
    slots_.write(std::span(field.slots));
    cells_ = gl::Buffer(device, "distance field", field.tiles * kTileBytes);
    cells_.write(std::span(field.cells).first(static_cast<std::size_t>(field.tiles) * K::TILE_CELLS));
    state_.write(std::span(&state, 1));
    tallies_.fill(0);
    walkers_.fill(0);
    writeTables(plan.stages);
    makeRoomForTiles();
  }

  void advance(int limit) override {
    if (!raiseLimit(limit)) return;
    round_.limit = this->limit();
    round_.invocations = min(4 * state.walkers, MOST_WALKERS);
    if (ensemble_ != nullptr)
      return ensemble_->join({kNoLimit, kPasses, [this](int pass) { run(pass); },
                              [this] { return follow(state_.head<BreakdownState>()); }});
    pacer_.run({.weight = static_cast<double>(max(state.effort, FEWEST_WALKERS * FEWEST_MOVES)),
                .issue =
                    [&](int rounds) {
                      for (int step = 0; step < rounds * kPasses; ++step) run(step % kPasses);
                    },
                .report = {&state_, sizeof(BreakdownState)},
                .receive = [this](auto report) { return follow(headOf<BreakdownState>(report)); }});
  }

  const Result& result() override {
    pacer_.settle();
    readback_.readAll(particles_, done(), shown().particles);
    return resultWithStrike();
  }
  const Result& recentResult() override {
    readback_.readSome(particles_, done(), shown().particles);
    return resultWithStrike();
  }
  const DeviceResult* onDevice() override {
    onDevice_.kind = DeviceParticles{&particles_, done(), DIM, state.low, state.high};
    return &onDevice_;
  }
  void steer(const Settings& settings) override { writeTables(stagesOf(settings)); }

 private:
  void writeTables(const std::vector<int>& stages) {
    tables_ =
        gl::Buffer(device_, "directions and stages", sizeof(ivec4) * (DIRECTIONS + 1) + sizeof(int) * stages.size());
    tables_.write(std::span(plan.directions));
    tables_.write(std::span(stages), std::size_t{4} * DIRECTIONS);
  }

  void run(int pass) {
    constexpr std::array kShaders{"breakdown_walk",   "breakdown_choose", "breakdown_thin",
                                  "breakdown_append", "breakdown_stamp",  "breakdown_end"};
    // Enough that no invocation of a shared loop has more than a few hundred turns.
    const int sharing = max(round_.invocations, 2048);
    const std::array invocations{round_.invocations, sharing, MOST_CANDIDATES, MOST_CANDIDATES, sharing, 1};
    device_.dispatch({kShaders[pass],
                      DIM == 2 ? "DIM=2" : "DIM=3",
                      {invocations[pass], 1},
                      gl::constants(round_),
                      {updates(state_), reads(tables_), updates(slots_), updates(cells_), updates(particles_),
                       updates(tallies_), updates(walkers_), updates(touched_)}});
  }

  /// Returns whether every round had work to do.
  bool follow(const BreakdownState& reported) {
    const BreakdownState before = std::exchange(state, reported);
    if (state.passes == before.passes || state.count > total() || state.count < before.count)
      throw GpuFailure(fmt::format("the discharge is stuck at {} particles", before.count));
    makeRoomForTiles();
    return state.rounds - before.rounds == state.passes - before.passes;
  }

  void makeRoomForTiles() {
    if (state.tiles <= round_.tileCapacity * 7 / 8) return;
    DistanceField<DIM>::checkTiles(state.tiles, plan.rules.slotBits);
    const auto most = static_cast<int>(std::min<std::size_t>(device_.limits().storageBytes / kTileBytes,
                                                             DistanceField<DIM>::mostTiles(plan.rules.slotBits)));
    if (state.tiles > most) {
      throw MachineError(
          "At {} particles the distance field outgrew this GPU's storage blocks of {} MB; use --backend cpu.", done(),
          device_.limits().storageBytes >> 20);
    }
    const int wanted = min(state.tiles * 3 / 2 + 256, most);
    if (wanted <= round_.tileCapacity) return;
    round_.tileCapacity = wanted;
    cells_.grow("distance field", wanted * kTileBytes);
  }

  gl::Device& device_;
  EnsembleBatch* ensemble_;
  BreakdownRound round_;
  gl::Buffer state_;
  gl::Buffer tables_;
  gl::Buffer slots_;
  gl::Buffer cells_;
  gl::Buffer particles_;
  gl::Buffer tallies_;
  gl::Buffer walkers_;
  gl::Buffer touched_;
  Pacer pacer_;
  ParticleReadback readback_;
  DeviceResult onDevice_;
};

std::unique_ptr<Run> startDischargeOnGpu(const Settings& settings, gl::Device& device, const Tuning& tuning) {
  Plan plan = makePlan(settings);
  if (plan.seeds.dimensions == 2) return std::make_unique<GpuDischarge<2>>(std::move(plan), device, tuning);
  return std::make_unique<GpuDischarge<3>>(std::move(plan), device, tuning);
}

}  // namespace

GpuModel describeGpu() {
  return {.start = startDischargeOnGpu,
          .onCpu = [](const Settings&) { return std::string_view("the distance field of the seeds and the target"); }};
}

}  // namespace brownian::breakdown

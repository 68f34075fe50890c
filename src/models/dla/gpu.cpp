// The host side of exact DLA on the GPU; shaders/compute/dla_common.glsl explains the method.
#include "models/gpu.hpp"

#include "core/error.hpp"
#include "models/dla/growth.hpp"

namespace brownian::dla {
namespace {

template <int DIM>
class GpuGrowth final : public Run {
  using K = Kernels<DIM>;
  static constexpr std::size_t kTileBytes = K::TILE_CELLS * sizeof(int);
  static_assert((K::TOP_LEVEL + 1) * K::CORNERS <= NODES_PER_SLOT);

 public:
  GpuGrowth(const Plan& plan, gl::Device& device, const Tuning& tuning)
      : device_(device),
        tuning_(tuning),
        round_{.settings = plan.rules, .total = plan.particles, .tileCapacity = 64},
        seedCount_(static_cast<int>(plan.seeds.particles.size())),
        window_(zeroed("walkers", sizeof(DlaState) + SLOTS * sizeof(DlaSlot))),
        directions_(device, "directions", plan.directions),
        directory_(zeroed("tile directory", K{plan}.directorySize() * sizeof(int))),
        cells_(zeroed("index tiles", round_.tileCapacity * kTileBytes)),
        particles_(zeroed("particles", plan.particles * sizeof(ivec4))),
        links_(zeroed("particle lists", plan.particles * sizeof(int))),
        traces_(device, "traces", sizeof(ivec4) * 2 * SLOTS * TRACE_LENGTH),
        tentative_(zeroed("tentative particles",
                          SLOTS * sizeof(ivec4) + sizeof(int) * (2 * BUCKETS + SLOTS * NODES_PER_SLOT))),
        result_(ParticleSet{DIM, {}}) {
    // Vector lanes of llvmpipe share one count of iterations, so each gets a sixteenth of it.
    constexpr int kLargestBudget = 3000;
    round_.budget = tuning.budget > 0 ? min(tuning.budget, kLargestBudget) : kLargestBudget;
    particles_.write(std::span(plan.seeds.particles));
    state_ = {.low = plan.seeds.particles[0], .high = plan.seeds.particles[0], .tiles = 1};
    window_.write(std::span(&state_, 1));
    indexSeeds();
  }

  void advance(int limit) override {
    round_.limit = min(limit, total());
    round_.window = min(tuning_.window > 0 ? tuning_.window : squareRoot(done()) * 7 / 10 + 1, SLOTS);
    pacer_.run(
        round_.limit - done(),
        [&] {
          run("dla_walk", {round_.window, 1});
          run("dla_publish", {SLOTS, 1});
          run("dla_check", {1, round_.window});
          commit(round_.window);
        },
        [&] { readState(); });
  }

  int done() const override { return state_.count; }
  int total() const override { return round_.total; }
  std::string stopReason() const override { return done() < total() ? stopMessage(state_.stop, done()) : ""; }

  const Result& result() override {
    std::vector<ivec4>& particles = std::get<ParticleSet>(result_).particles;
    const std::size_t known = particles.size();
    particles.resize(done());
    particles_.read(std::span(particles).subspan(known), known);
    return result_;
  }

  const DeviceResult* onDevice() override {
    onDevice_.kind = DeviceParticles{&particles_, done(), DIM, state_.low, state_.high};
    return &onDevice_;
  }

  std::vector<Trail> trails() override {
    std::vector<Trail> all;
    for (int index = done(); index < done() + kTrails; ++index) {
      DlaSlot slot{};
      window_.read(std::as_writable_bytes(std::span(&slot, 1)), sizeof(DlaState) + index % SLOTS * sizeof(DlaSlot));
      if (slot.index != index) break;
      std::vector<std::array<ivec4, 2>> moves(min(slot.traced, TRACE_LENGTH));
      traces_.read(std::span(moves), index % SLOTS * TRACE_LENGTH);
      Trail& trail = all.emplace_back();
      for (const auto& traced : moves) trail.push_back(vec3(traced[0]) / float{DIAMETER});
    }
    return all;
  }

  std::map<std::string, std::int64_t> counters() override {
    return {{"walks", state_.walks}, {"rounds", state_.rounds}, {"readbacks", readbacks_}};
  }

 private:
  gl::Buffer zeroed(std::string_view label, std::size_t bytes) {
    gl::Buffer buffer(device_, label, bytes);
    buffer.fill(0);
    return buffer;
  }

  void run(std::string_view shader, ivec2 invocations) {
    device_.dispatch({shader,
                      DIM == 2 ? "DIM=2" : "DIM=3",
                      invocations,
                      gl::constants(round_),
                      {updates(window_), reads(directions_), updates(directory_), updates(cells_), updates(particles_),
                       updates(links_), updates(traces_), updates(tentative_)}});
  }

  void commit(int most) {
    run("dla_tiles", {most, K::TOP_LEVEL + 1});
    run("dla_stamp", {most, K::TOP_LEVEL + 1});
    run("dla_slide", {1, 1});
  }

  void indexSeeds() {
    constexpr int kAtOnce = 4096;
    round_.seeding = 1;
    while (done() < seedCount_) {
      round_.limit = min(done() + kAtOnce, seedCount_);
      commit(kAtOnce);
      readState();
    }
    round_.seeding = 0;
  }

  void readState() {
    const DlaState before = std::exchange(state_, window_.head<DlaState>());
    ++readbacks_;
    // A walk takes at most `patience` moves, and a round at least one, unless a shader has been edited.
    stalledRounds_ = state_.count > before.count ? 0 : stalledRounds_ + max(state_.rounds - before.rounds, 1);
    if (stalledRounds_ > 2 * (round_.settings.patience / max(round_.budget / 1000, 1)) || state_.count > total()) {
      throw MachineError("Growth on the GPU is stuck at {} particles; check the shaders, or use --backend cpu.",
                         done());
    }
    if (state_.tiles <= round_.tileCapacity * 7 / 8) return;
    const int most =
        static_cast<int>(std::min<std::size_t>(device_.limits().storageBytes / kTileBytes, (1 << 30) / K::TILE_CELLS));
    if (state_.tiles > most) {
      throw MachineError("At {} particles the index outgrew this GPU's storage blocks of {} MB; use --backend cpu.",
                         done(), device_.limits().storageBytes >> 20);
    }
    if (round_.tileCapacity == most) return;
    round_.tileCapacity = min(2 * state_.tiles, most);
    cells_.grow("index tiles", round_.tileCapacity * kTileBytes);
  }

  gl::Device& device_;
  Tuning tuning_;
  DlaRound round_;
  int seedCount_;
  gl::Buffer window_;
  gl::Buffer directions_;
  gl::Buffer directory_;
  gl::Buffer cells_;
  gl::Buffer particles_;
  gl::Buffer links_;
  gl::Buffer traces_;
  gl::Buffer tentative_;
  DlaState state_{};
  Pacer pacer_;
  int stalledRounds_ = 0;
  std::int64_t readbacks_ = 0;
  Result result_;
  DeviceResult onDevice_;
};

}  // namespace

GpuModel describeGpu() {
  return {.start = [](const Settings& settings, gl::Device& device, const Tuning& tuning) -> std::unique_ptr<Run> {
    const Plan plan = makePlan(settings);
    if (plan.seeds.dimensions == 2) return std::make_unique<GpuGrowth<2>>(plan, device, tuning);
    return std::make_unique<GpuGrowth<3>>(plan, device, tuning);
  }};
}

}  // namespace brownian::dla

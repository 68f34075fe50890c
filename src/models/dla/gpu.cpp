// The host side of exact DLA on the GPU; shaders/compute/dla_common.glsl explains the method.
#include "models/dla/gpu.hpp"

#include "core/error.hpp"
#include "models/dla/planning.hpp"
#include "models/gpu_particles.hpp"

namespace brownian::dla {
namespace {

/// A round lasts as long as its longest walk, and walkers that share a SIMD group wait through each other's branches. A
/// GPU has a group to spare for each walker. A software renderer has not, and needs its vector lanes full.
int walkersPerGroup(const gl::Device& device, const Tuning& tuning) {
  if (tuning.groupSize > 0) return tuning.groupSize;
  return device.isSoftware() ? 32 : 1;
}

template <int DIM>
class GpuGrowth final : public Grower {
  using K = Kernels<DIM>;
  static constexpr std::size_t kTileBytes = K::TILE_CELLS * sizeof(int);
  static constexpr std::size_t kTrailBytes = sizeof(DlaState) + sizeof(ivec4) * TRAILS * TRACE_LENGTH;
  static constexpr int kFirstCommitStage = 3, kStages = 6;
  static_assert((K::TOP_LEVEL + 1) * K::CORNERS <= NODES_PER_SLOT);

 public:
  GpuGrowth(const Plan& plan, const K& kernels, gl::Device& device, const Tuning& tuning)
      : device_(device),
        tuning_(tuning),
        defines_(fmt::format("DIM={} MAY_BE_SHAPED={}", DIM, kernels.isShaped())),
        walkDefines_(fmt::format("{} GROUP_SIZE={}", defines_, walkersPerGroup(device, tuning))),
        round_{.settings = plan.rules, .total = plan.particles, .tileCapacity = 64},
        probeRound_{.settings = plan.probeRules()},
        seedCount_(static_cast<int>(plan.seeds.particles.size())),
        window_(zeroed("walkers", sizeof(DlaState) + SLOTS * sizeof(DlaSlot))),
        tables_(zeroed("directions and container",
                       sizeof(ivec4) * (DIRECTIONS + 1) + sizeof(int) * plan.containerWords.size())),
        directory_(zeroed("tile directory", kernels.directorySize() * sizeof(int))),
        cells_(zeroed("index tiles", round_.tileCapacity * kTileBytes)),
        particles_(zeroed("particles", plan.particles * sizeof(ivec4))),
        links_(zeroed("particle lists", plan.particles * sizeof(int))),
        traces_(device, "traces", sizeof(ivec4) * 2 * SLOTS * TRACE_LENGTH),
        tentative_(zeroed("tentative particles",
                          SLOTS * sizeof(ivec4) + sizeof(int) * (SLOTS + 2 * BUCKETS + SLOTS * NODES_PER_SLOT))),
        pacer_(device, tuning),
        readback_(device),
        landed_(device),
        result_(ParticleSet{DIM, {}}) {
    // Vector lanes of llvmpipe share one count of iterations, so each gets a sixteenth of it.
    constexpr int kLargestBudget = 3000;
    round_.budget = tuning.budget > 0 ? min(tuning.budget, kLargestBudget) : kLargestBudget;
    probeRound_.budget = round_.budget;
    tables_.write(std::span(plan.directions));
    tables_.write(std::span(plan.containerWords), std::size_t{4} * DIRECTIONS);
    particles_.write(std::span(plan.seeds.particles));
    state_ = {.low = plan.seeds.particles[0], .high = plan.seeds.particles[0], .tiles = 1};
    window_.write(std::span(&state_, 1));
    indexSeeds();
  }

  void advance(int limit) override {
    round_.limit = min(limit, total());
    round_.window = min(tuning_.window > 0 ? tuning_.window : squareRoot(done()) * 7 / 10 + 1, SLOTS);
    if (tuning_.ensemble != nullptr) {
      const auto report = [this] {
        follow(window_.head<DlaState>());
        return done() < round_.limit;
      };
      return tuning_.ensemble->join(
          {round_.limit - done(), kStages, [this](int stage) { runStage(stage, round_.window); }, report});
    }
    const bool withTrails = trailReport_.id() != 0;
    pacer_.run({.most = round_.limit - done(),
                .issue =
                    [&](int rounds) {
                      for (int step = 0; step < rounds * kStages; ++step) runStage(step % kStages, round_.window);
                      if (withTrails) gatherTrails();
                    },
                .report = {withTrails ? &trailReport_ : &window_, withTrails ? kTrailBytes : sizeof(DlaState)},
                .receive =
                    [this, withTrails, end = round_.limit](std::span<const std::byte> report) {
                      follow(headOf<DlaState>(report));
                      if (withTrails) takeTrails(report);
                      return done() < end;
                    }});
  }

  int done() const override { return state_.count; }
  int total() const override { return round_.total; }
  std::string stopReason() const override {
    return done() < total() ? stopMessage(round_.settings, state_.stop, done()) : "";
  }

  const Result& result() override {
    pacer_.settle();
    readback_.readAll(particles_, done(), knownParticles());
    return result_;
  }

  const Result& recentResult() override {
    if (knownParticles().empty()) return result();
    readback_.readSome(particles_, done(), knownParticles());
    return result_;
  }

  const DeviceResult* onDevice() override {
    onDevice_.kind = DeviceParticles{&particles_, done(), DIM, state_.low, state_.high};
    return &onDevice_;
  }

  std::vector<Trail> trails() override {
    if (trailReport_.id() != 0) return trails_;
    // From now on they come with every report.
    trailReport_ = gl::Buffer(device_, "trails", kTrailBytes);
    gatherTrails();
    std::vector<std::byte> report(kTrailBytes);
    trailReport_.read(std::span(report));
    takeTrails(report);
    return trails_;
  }

  bool probe(int first, std::span<int> landings, bool wait) override {
    const int count = static_cast<int>(landings.size());
    if (!landed_.underWay() || probeRound_.first != first || probeRound_.count != count) {
      if (landings_.bytes() < landings.size_bytes()) {
        landings_ = gl::Buffer(device_, "landings", landings.size_bytes());
        probes_ = gl::Buffer(device_, "probes", count * sizeof(DlaProbe));
      }
      probeRound_.first = first;
      probeRound_.count = count;
      probeSlices_ = 0;
      walkProbes();
    }
    if (!wait && !landed_.arrived()) return false;
    landed_.take(landings);
    if (std::ranges::min(landings) < PROBE_WALKING || probeSlices_ > probeRound_.settings.patience)
      throw GpuFailure("probes are stuck");
    if (std::ranges::count(landings, PROBE_WALKING) == 0) return true;
    walkProbes();
    return false;
  }

  std::map<std::string, std::int64_t> counters() override {
    return {{"walks", state_.walks},
            {"rounds", state_.rounds},
            {"readbacks", readbacks_},
            {"serial_moves", serialMoves_.value()}};
  }

 private:
  gl::Buffer zeroed(std::string_view label, std::size_t bytes) {
    gl::Buffer buffer(device_, label, bytes);
    buffer.fill(0);
    return buffer;
  }

  void run(std::string_view shader, ivec2 invocations) {
    device_.dispatch({shader,
                      shader == "dla_walk" ? walkDefines_ : defines_,
                      invocations,
                      gl::constants(round_),
                      {updates(window_), reads(tables_), updates(directory_), updates(cells_), updates(particles_),
                       updates(links_), updates(traces_), updates(tentative_)}});
  }

  /// Few probes outlast the first dispatch, and they take several more between looks at them.
  void walkProbes() {
    for (int turn = probeSlices_ == 0 ? 2 : 8; turn > 0; --turn) {
      probeRound_.launching = probeSlices_++ == 0 ? 1 : 0;
      device_.dispatch({"dla_probe",
                        defines_,
                        {probeRound_.count, 1},
                        gl::constants(probeRound_),
                        {reads(window_), reads(tables_), reads(directory_), reads(cells_), reads(particles_),
                         reads(links_), updates(probes_), updates(landings_)}});
    }
    landed_.start(landings_, 0, probeRound_.count * sizeof(int));
  }

  void runStage(int stage, int walkers) {
    if (stage == 0) run("dla_walk", {walkers, 1});
    if (stage == 1) run("dla_publish", {SLOTS, 1});
    if (stage == 2) run("dla_check", {1, walkers});
    if (stage == 3) run("dla_tiles", {walkers, K::TOP_LEVEL + 1});
    if (stage == 4) run("dla_stamp", {walkers, K::TOP_LEVEL + 1});
    if (stage == 5) run("dla_slide", {1, 1});
  }

  void indexSeeds() {
    constexpr int kAtOnce = 4096;
    round_.seeding = 1;
    while (done() < seedCount_) {
      round_.limit = min(done() + kAtOnce, seedCount_);
      for (int stage = kFirstCommitStage; stage < kStages; ++stage) runStage(stage, kAtOnce);
      follow(window_.head<DlaState>());
    }
    round_.seeding = 0;
  }

  void gatherTrails() {
    device_.dispatch(
        {"dla_trails", "", {TRACE_LENGTH, TRAILS}, {}, {reads(window_), reads(traces_), updates(trailReport_)}});
  }

  /// From a report that dla_trails has written.
  void takeTrails(std::span<const std::byte> report) {
    trails_.assign(TRAILS, {});
    for (int i = 0; i < TRAILS * TRACE_LENGTH; ++i) {
      const auto place = headOf<ivec4>(report.subspan(sizeof(DlaState) + i * sizeof(ivec4)));
      if (place.w != 0) trails_[i / TRACE_LENGTH].push_back(vec3(place) / float{DIAMETER});
    }
    std::erase(trails_, Trail());
  }

  std::vector<ivec4>& knownParticles() { return std::get<ParticleSet>(result_).particles; }

  void follow(const DlaState& reported) {
    const DlaState before = std::exchange(state_, reported);
    ++readbacks_;
    serialMoves_.follow(state_.serialMoves);
    // A walk takes at most `patience` moves, and a round at least one, unless a shader has been edited.
    stalledRounds_ = state_.count > before.count ? 0 : stalledRounds_ + state_.rounds - before.rounds;
    if (state_.rounds == before.rounds || state_.count > total() ||
        stalledRounds_ > 2 * (round_.settings.patience / max(round_.budget / 1000, 1))) {
      throw GpuFailure(fmt::format("growth is stuck at {} particles", before.count));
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
  std::string defines_;
  std::string walkDefines_;
  DlaRound round_;
  DlaProbeRound probeRound_;
  int seedCount_;
  gl::Buffer window_;
  gl::Buffer tables_;
  gl::Buffer directory_;
  gl::Buffer cells_;
  gl::Buffer particles_;
  gl::Buffer links_;
  gl::Buffer traces_;
  gl::Buffer tentative_;
  gl::Buffer probes_;
  gl::Buffer landings_;
  gl::Buffer trailReport_;  ///< empty until somebody asks for trails
  std::vector<Trail> trails_;
  DlaState state_{};
  Pacer pacer_;
  ParticleReadback readback_;
  gl::Download landed_;
  int probeSlices_ = 0;
  WideCount serialMoves_;
  int stalledRounds_ = 0;
  std::int64_t readbacks_ = 0;
  Result result_;
  DeviceResult onDevice_;
};

std::unique_ptr<Run> startClusterOnGpu(const Settings& settings, gl::Device& device, const Tuning& tuning) {
  const auto start = [&](const Plan& plan) { return startGpu(plan, device, tuning); };
  return startCluster(makePlan(settings), start, tuning.queue == nullptr);
}

std::string_view hostWork(const Settings& settings) {
  const auto& options = settings.as<Options>();
  if (!options.hasSeedShape() && !options.hasContainerShape()) return options.mirror ? "unfolding the mirrors" : "";
  return options.mirror ? "sampling the shape, and unfolding the mirrors" : "sampling the shapes";
}

}  // namespace

std::unique_ptr<Grower> startGpu(const Plan& plan, gl::Device& device, const Tuning& tuning) {
  if (plan.seeds.dimensions == 2) return std::make_unique<GpuGrowth<2>>(plan, Kernels<2>(plan), device, tuning);
  return std::make_unique<GpuGrowth<3>>(plan, Kernels<3>(plan), device, tuning);
}

GpuModel describeGpu() { return {.start = startClusterOnGpu, .onCpu = hostWork}; }

}  // namespace brownian::dla

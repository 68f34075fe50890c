// The host side of the tree on the GPU; shaders/compute/tree_common.glsl explains the method.
#include "models/gpu.hpp"

#include "core/error.hpp"
#include "models/tree/tree.hpp"

namespace brownian::tree {
namespace {

class GpuTree final : public Run {
 public:
  GpuTree(const Plan& plan, gl::Device& device, const Tuning& tuning)
      : device_(device),
        plan_(plan),
        tuning_(tuning),
        window_(device, "walkers", sizeof(TreeState) + TREE_SLOTS * sizeof(TreeSlot)),
        cells_(device, "tree", gl::kInt, plan.firstCells()) {
    window_.fill(0);
  }

  void advance(int limit) override {
    constexpr int kLargestBudget = 30000;  // llvmpipe ends a loop after 65,535 turns
    const TreeRound round{
        .rules = plan_.rules,
        .window = min(tuning_.window > 0 ? tuning_.window : 8 * (squareRoot(done()) / 48 + 1), TREE_SLOTS),
        .limit = min(limit, total()),
        .budget = tuning_.budget > 0 ? min(tuning_.budget, kLargestBudget) : 8192};
    const int before = done();
    pacer_.run(
        Run::kNoLimit,
        [&] {
          device_.dispatch(
              {"tree_walk", "", {round.window, 1}, gl::constants(round), {updates(window_), updates(cells_)}});
          device_.dispatch({"tree_settle", "", {1, 1}, gl::constants(round), {updates(window_), updates(cells_)}});
          movesWithoutEnd_ += 4.0 * round.budget;
        },
        [&] { state_ = window_.head<TreeState>(); });
    // A walk averages a few moves per cell of the world, so only an edited shader gets this far.
    if (done() > before) movesWithoutEnd_ = 0;
    if (movesWithoutEnd_ > 1e8 + 1000.0 * plan_.rules.size.x * plan_.rules.size.y) {
      throw MachineError("The tree on the GPU is stuck at {} walkers; check the shaders, or use --backend cpu.",
                         done());
    }
  }

  int done() const override { return state_.count; }
  int total() const override { return plan_.particles; }

  const Result& result() override {
    Grid<int> cells = cells_.read<int>();
    for (int& cell : cells.all()) cell = max(cell, 0);
    return result_ = Lattice{std::move(cells), {}};
  }
  const DeviceResult* onDevice() override {
    onDevice_.kind = DeviceLattice{.cells = &cells_, .newest = done() + 1};
    return &onDevice_;
  }
  std::vector<Trail> trails() override {
    if (state_.next.ended == 0) return {};
    return {trailOf(state_.next)};
  }
  std::map<std::string, std::int64_t> counters() override {
    return {{"walks", state_.walks}, {"rounds", state_.rounds}};
  }

 private:
  gl::Device& device_;
  Plan plan_;
  Tuning tuning_;
  gl::Buffer window_;
  gl::Texture cells_;
  TreeState state_{};
  Pacer pacer_;
  double movesWithoutEnd_ = 0;
  Result result_;
  DeviceResult onDevice_;
};

}  // namespace

GpuModel describeGpu() {
  return {.start = [](const Settings& settings, gl::Device& device, const Tuning& tuning) -> std::unique_ptr<Run> {
    return std::make_unique<GpuTree>(makePlan(settings), device, tuning);
  }};
}

}  // namespace brownian::tree

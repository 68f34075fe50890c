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
        cells_(device, "tree", gl::kInt, plan.firstCells()),
        pacer_(device, tuning) {
    window_.fill(0);
  }

  void advance(int limit) override {
    constexpr int kMostLeaps = 500;  // llvmpipe ends an invocation after 65,535 turns of its loops
    const int groupsPerLane = clamp(movesToTheEdge() / (16 * TREE_LANES), 1, 4);
    const TreeRound round{
        .rules = plan_.rules,
        .window = min(tuning_.window > 0 ? tuning_.window : 8 * (squareRoot(done()) / 48 + 1), TREE_SLOTS),
        .limit = min(limit, total()),
        .leaps = tuning_.budget > 0 ? clamp(tuning_.budget / TREE_LANES, 1, kMostLeaps) : 64,
        .groupsPerLane = groupsPerLane};
    pacer_.run(
        {.issue =
             [&](int rounds) {
               for (; rounds > 0; --rounds) {
                 device_.dispatch(
                     {"tree_walk", "", {1, round.window}, gl::constants(round), {updates(window_), updates(cells_)}});
                 device_.dispatch(
                     {"tree_settle", "", {1, 1}, gl::constants(round), {updates(window_), updates(cells_)}});
               }
             },
         .report = {&window_, sizeof(TreeState)},
         .receive =
             [this, round](std::span<const std::byte> report) {
               follow(headOf<TreeState>(report), round);
               return done() < round.limit;
             }});
  }

  int done() const override { return state_.count; }
  int total() const override { return plan_.particles; }

  const Result& result() override {
    pacer_.settle();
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
    return {{"walks", state_.walks}, {"rounds", state_.rounds}, {"serial_moves", serialMoves_.value()}};
  }

 private:
  /// About how many moves a walker takes before it leaves the world, and so the most that a leap can be good for.
  int movesToTheEdge() const {
    const int side = min(plan_.rules.size.x, plan_.rules.size.y);
    return side * side / 10 + 1;
  }

  void follow(const TreeState& reported, const TreeRound& round) {
    const int before = std::exchange(state_, reported).count;
    const std::int64_t stepsBefore = serialMoves_.value();
    const bool worked = serialMoves_.follow(state_.serialMoves);
    // A walk averages a few moves per cell of the world, so only an edited shader takes a thousand.
    const int stretch = 4 * round.groupsPerLane;
    const double leaps = static_cast<double>(serialMoves_.value() - stepsBefore) / (2 * stretch + TREE_LANE_BITS + 1);
    movesWithoutEnd_ = done() > before ? 0 : movesWithoutEnd_ + leaps * min(TREE_LANES * stretch, movesToTheEdge());
    if (!worked || movesWithoutEnd_ > 1e8 + 1000.0 * plan_.rules.size.x * plan_.rules.size.y)
      throw GpuFailure(fmt::format("the tree is stuck at {} walkers", done()));
  }

  gl::Device& device_;
  Plan plan_;
  Tuning tuning_;
  gl::Buffer window_;
  gl::Texture cells_;
  TreeState state_{};
  Pacer pacer_;
  WideCount serialMoves_;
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

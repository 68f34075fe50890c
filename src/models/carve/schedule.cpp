#include "models/carve/schedule.hpp"

#include "core/invariant.hpp"

namespace brownian::carve {
namespace {

// The scratch planes, by what they hold in each phase.
constexpr int kGuess = kScratch, kCut = kScratch + 1, kLoss = kScratch + 2, kBlurred = kScratch;
constexpr int kValleyDepth = kScratch + 1, kLoad = kScratch + 2;
constexpr int kDug = kScratch, kLevel = kScratch + 1, kSilted = kScratch + 2, kClaims = kScratch + 3, kFed = kChange;

constexpr int kUnbound = -1;

void bind(Task& task, int plane, int slot, bool made) {
  INVARIANT(plane != kUnbound && slot == std::ssize(task.planes) && (!made || slot == task.fresh));
  task.planes.push_back(plane);
  task.fresh += made ? 1 : 0;
}

/// For each kernel, a struct with a member for each of its planes.
namespace pass {
#define MEMBER(name, slot) int name = kUnbound;
#define BIND_MADE(name, slot) bind(task, name, slot, true);
#define BIND_USED(name, slot) bind(task, name, slot, false);
#define PASS(name, reach)                                 \
  struct name {                                           \
    PLANES_OF_##name(MEMBER, MEMBER) Task task() const {  \
      Task task{.job = Job::name, .fresh = 0};            \
      PLANES_OF_##name(BIND_MADE, BIND_USED) return task; \
    }                                                     \
  };
FOR_CARVING_PASSES(PASS)  // NOLINT(readability-identifier-naming): the kernels' names
#undef PASS
#undef BIND_USED
#undef BIND_MADE
#undef MEMBER

/// The arguments of Router::drain and Router::flood.
struct Drain {
  int area, flowDirections, lowered, heights;
  Task task() const { return {.job = Job::Drain, .planes = {area, flowDirections, lowered, heights}}; }
};
struct Flood {
  int level, flowDirections, heights;
  Task task() const { return {.job = Job::Flood, .planes = {level, flowDirections, heights}}; }
};
}  // namespace pass

class Scheduler {
 public:
  explicit Scheduler(const Plan& plan) : plan_(plan), scale_(static_cast<int>(plan.scales.size()) - 1) {
    begin();
    for (; scale_ > 0; refine()) {
      carve();
      deposit();
    }
    carve();
    addWater();
  }

  std::vector<Task> tasks;

 private:
  template <class Pass>
  void add(const Pass& planes) {
    tasks.emplace_back(planes.task()).scale = scale_;
  }
  void load(int plane, const Grid<int>& source) {
    tasks.push_back({.job = Job::Load, .planes = {plane}, .source = &source, .scale = scale_});
  }

  void begin() {
    load(baseAt(scale_), plan_.scales[scale_].base);
    load(sedimentAt(scale_), plan_.sediment);
    load(kChange, plan_.infill);
    load(kBasins, plan_.basins);
    add(pass::begin{.GROUND = kGround, .START = kStart, .BASE = baseAt(scale_), .CHANGE = kChange});
  }

  void refine() {
    const int coarse = scale_--;
    load(baseAt(scale_), plan_.scales[scale_].base);
    add(pass::refine{.GROUND = kGround,
                     .START = kStart,
                     .SEDIMENT = sedimentAt(scale_),
                     .BASE = baseAt(scale_),
                     .COARSE_BASE = baseAt(coarse),
                     .COARSE_CHANGE = kChange,
                     .COARSE_SEDIMENT = sedimentAt(coarse)});
  }

  /// Afterwards the ground falls all the way from every cell to an outlet.
  void breach() {
    add(pass::descend{.FLOW_DIRECTIONS = kFlowDirections, .GROUND = kGround, .START = kStart});
    add(pass::Drain{.area = kArea, .flowDirections = kFlowDirections, .lowered = kGround, .heights = kGround});
  }

  void carve() {
    for (int round = 0; round < plan_.scales[scale_].rounds; ++round) {
      breach();
      add(pass::guess{.GUESS = kGuess, .GROUND = kGround, .FLOW_DIRECTIONS = kFlowDirections, .AREA = kArea});
      add(pass::incise{.CUT = kCut,
                       .LOSS = kLoss,
                       .GROUND = kGround,
                       .GUESS = kGuess,
                       .START = kStart,
                       .FLOW_DIRECTIONS = kFlowDirections,
                       .AREA = kArea});
      add(pass::blurEast{.RESULT = kBlurred, .VALUES = kLoss});
      add(pass::uplift{.GROUND = kGround, .CUT = kCut, .LOSS_BLURRED_EAST = kBlurred, .START = kStart});
      tasks.back().endsRound = true;
    }
  }

  void deposit() {
    add(pass::blurEast{.RESULT = kBlurred, .VALUES = kGround});
    add(pass::measureValleys{
        .VALLEY_DEPTH = kValleyDepth, .LOAD = kLoad, .GROUND_BLURRED_EAST = kBlurred, .GROUND = kGround});
    add(pass::deposit{.LOAD = kLoad,
                      .GROUND = kGround,
                      .VALLEY_DEPTH = kValleyDepth,
                      .FLOW_DIRECTIONS = kFlowDirections,
                      .AREA = kArea});
    add(pass::settle{
        .CHANGE = kChange, .SEDIMENT = sedimentAt(scale_), .GROUND = kGround, .LOAD = kLoad, .BASE = baseAt(scale_)});
  }

  void addWater() {
    breach();
    add(pass::excavate{.DUG = kDug, .GROUND = kGround, .START = kStart, .AREA = kArea, .BASINS = kBasins});
    add(pass::descend{.FLOW_DIRECTIONS = kFlowDirections, .GROUND = kDug, .START = kStart});
    add(pass::Drain{.area = kArea,
                    .flowDirections = kFlowDirections,
                    .lowered = kSilted,
                    .heights = kDug});  // what it lowers is not used
    add(pass::Flood{.level = kLevel, .flowDirections = kFlowDirections, .heights = kDug});
    add(pass::silt{
        .SILTED = kSilted, .FED = kFed, .CLAIMS = kClaims, .SEDIMENT = sedimentAt(0), .DUG = kDug, .LEVEL = kLevel});
    add(pass::Drain{.area = kArea, .flowDirections = kFlowDirections, .lowered = kFed, .heights = kDug});
    add(pass::claim{.CLAIMS = kClaims,
                    .SILTED = kSilted,
                    .LEVEL = kLevel,
                    .FLOW_DIRECTIONS = kFlowDirections,
                    .AREA = kArea,
                    .FED = kFed});
    add(pass::bed{.GROUND = kGround,
                  .WATER = kWater,
                  .CURRENT = kCurrent,
                  .CLAIMS = kClaims,
                  .SILTED = kSilted,
                  .LEVEL = kLevel,
                  .FLOW_DIRECTIONS = kFlowDirections,
                  .AREA = kArea});
    tasks.back().endsRound = true;
  }

  const Plan& plan_;
  int scale_;
};

}  // namespace

std::vector<Task> scheduleOf(const Plan& plan) { return Scheduler(plan).tasks; }

}  // namespace brownian::carve

#include "models/carve/schedule.hpp"

namespace brownian::carve {
namespace {

constexpr int kA = kScratch, kB = kScratch + 1, kC = kScratch + 2, kD = kScratch + 3;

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
  void add(Job job, std::vector<int> fresh, const std::vector<int>& others) {
    const auto count = static_cast<int>(fresh.size());
    fresh.insert(fresh.end(), others.begin(), others.end());
    tasks.push_back({.job = job, .planes = std::move(fresh), .fresh = count, .scale = scale_});
  }
  void load(int plane, const Grid<int>& source) {
    tasks.push_back({.job = Job::Load, .planes = {plane}, .source = &source, .scale = scale_});
  }

  void begin() {
    load(baseAt(scale_), plan_.scales[scale_].base);
    load(sedimentAt(scale_), plan_.sediment);
    load(kChange, plan_.infill);
    load(kBasins, plan_.basins);
    add(Job::begin, {kGround, kStart}, {baseAt(scale_), kChange});
  }

  void refine() {
    const int coarse = scale_--;
    load(baseAt(scale_), plan_.scales[scale_].base);
    add(Job::refine, {kGround, kStart, sedimentAt(scale_)},
        {baseAt(scale_), baseAt(coarse), kChange, sedimentAt(coarse)});
  }

  /// Afterwards the ground falls all the way from every cell to an outlet.
  void breach() {
    add(Job::descend, {kFlowDirections}, {kGround, kStart});
    add(Job::Drain, {kArea}, {kFlowDirections, kGround, kGround});
  }

  void carve() {
    for (int round = 0; round < plan_.scales[scale_].rounds; ++round) {
      breach();
      add(Job::guess, {kA}, {kGround, kFlowDirections, kArea});
      add(Job::incise, {kB, kC}, {kGround, kA, kStart, kFlowDirections, kArea});
      add(Job::blurEast, {kA}, {kC});
      add(Job::uplift, {kGround}, {kB, kA, kStart});
      tasks.back().endsRound = true;
    }
  }

  void deposit() {
    add(Job::blurEast, {kA}, {kGround});
    add(Job::measureValleys, {kB, kC}, {kA, kGround});
    add(Job::deposit, {}, {kC, kGround, kB, kFlowDirections, kArea});
    add(Job::settle, {kChange}, {sedimentAt(scale_), kGround, kC, baseAt(scale_)});
  }

  void addWater() {
    constexpr int kDug = kA, kLevel = kB, kSilted = kC, kClaims = kD, kFed = kChange;
    breach();
    add(Job::excavate, {kDug}, {kGround, kStart, kArea, kBasins});
    add(Job::descend, {kFlowDirections}, {kDug, kStart});
    add(Job::Drain, {kArea}, {kFlowDirections, kSilted, kDug});  // what it lowers is not used
    add(Job::Flood, {kLevel}, {kFlowDirections, kDug});
    add(Job::silt, {kSilted, kFed, kClaims}, {sedimentAt(0), kDug, kLevel});
    add(Job::Drain, {kArea}, {kFlowDirections, kFed, kDug});
    add(Job::claim, {}, {kClaims, kSilted, kLevel, kFlowDirections, kArea, kFed});
    add(Job::bed, {kGround, kWater, kCurrent}, {kClaims, kSilted, kLevel, kFlowDirections, kArea});
    tasks.back().endsRound = true;
  }

  const Plan& plan_;
  int scale_;
};

}  // namespace

std::vector<Task> scheduleOf(const Plan& plan) { return Scheduler(plan).tasks; }

}  // namespace brownian::carve

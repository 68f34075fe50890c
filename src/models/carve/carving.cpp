#include "models/carve/carving.hpp"

#include "core/invariant.hpp"
#include "core/system/platform.hpp"

namespace brownian::carve {
namespace {

float toFloat(double value) {
  constexpr double kLargest = std::numeric_limits<float>::max();
  return static_cast<float>(std::clamp(value, -kLargest, kLargest));
}

class HostCarving final : public Carving {
 public:
  HostCarving(const HeightField& input, const Settings& settings, std::unique_ptr<Router> (*router)(bool),
              PassRunner runPass)
      : Carving(input, settings), router_(router(plan().wraps)), runPass_(runPass) {}

 private:
  int work(std::span<const Task> tasks) override {
    const Task& task = tasks.front();
    std::vector<Grid<int>*> used;
    used.reserve(task.planes.size());
    for (const int index : task.planes) used.push_back(&planes_[index]);
    for (Grid<int>* fresh : std::span(used).first(task.fresh)) {
      if (fresh->size() == sizeOf(task)) continue;
      *fresh = Grid<int>(sizeOf(task));
      platform::preferLargePages(fresh->row(0), fresh->all().size_bytes());
    }
    switch (task.job) {
      case Job::Load: std::ranges::copy(task.source->all(), used[0]->row(0)); break;
      case Job::Drain: router_->drain(*used[0], *used[1], *used[2], *used[3]); break;
      case Job::Flood: router_->flood(*used[0], *used[1], *used[2]); break;
      default: runPass_(task.job, plan().scales[task.scale].rules, plan().wraps, used);
    }
    return 1;
  }
  const Grid<int>& plane(int index, Grid<int>& /*copy*/) override { return planes_[index]; }

  std::unique_ptr<Router> router_;
  PassRunner runPass_;
  std::array<Grid<int>, kPlanes> planes_;
};

}  // namespace

std::unique_ptr<Run> startOnHost(const HeightField& input, const Settings& settings,
                                 std::unique_ptr<Router> (*router)(bool wraps), PassRunner runPass) {
  return std::make_unique<HostCarving>(input, settings, router, runPass);
}

Carving::Carving(const HeightField& input, const Settings& settings)
    : plan_(input, settings),
      tasks_(scheduleOf(plan_)),
      seaBed_(plan_.scales[0].rules.sea != NO_SEA ? input.samples : Grid<float>()),
      total_(static_cast<int>(std::ranges::count(tasks_, true, &Task::endsRound))) {}

void Carving::advance(int /*limit*/) {
  INVARIANT(!finished());
  for (int count = work(std::span(tasks_).subspan(next_)); count > 0; --count) {
    const Task& task = tasks_[next_++];
    rounds_ += task.endsRound ? 1 : 0;
    if (task.fresh > 0 && task.planes[0] == kGround) scale_ = task.scale;
  }
}

const Result& Carving::result() {
  INVARIANT(showable());
  if (std::exchange(resultAt_, rounds_) == rounds_) return result_;
  const FieldLayout layout = plan_.layoutAt(scale_);
  const Grid<int>& base = plan_.scales[scale_].base;
  const int sea = plan_.scales[scale_].rules.sea;
  // `valueOf` takes a cell of the plane, and the cell's place.
  const auto mapOf = [&](int index, auto valueOf) {
    Grid<int> copy;
    const Grid<int>& cells = plane(index, copy);
    const int halvings = cells.size() == base.size() ? 0 : 1;  // a new scale has no area of its own at first
    return tabulateInRows(layout.size, [&](ivec2 p) {
      const ivec2 cell = folded(p, base.size(), true);
      return valueOf(cells[cell >> halvings], cell);
    });
  };
  const auto depthOf = [&](int depth, ivec2 /*cell*/) { return toFloat(depth * plan_.unit); };
  HeightField field{layout};
  field.samples = mapOf(kGround, [&](int height, ivec2 cell) {
    if (base[cell] > sea) return toFloat(plan_.sampleOf(height));
    return scale_ == 0 ? seaBed_[cell] : toFloat(plan_.sampleOf(base[cell]));
  });
  field.channels.rivers = mapOf(kArea, [&](int area, ivec2 cell) { return base[cell] > sea ? logFlow(area) : 0; });
  field.channels.sediment = mapOf(sedimentAt(scale_), depthOf);
  if (finished()) {
    field.channels.water = mapOf(kWater, [&](int depth, ivec2 cell) {
      return depthOf(plan_.pools && base[cell] <= sea ? sea - base[cell] : depth, cell);
    });
    field.channels.current = mapOf(kCurrent, [](int current, ivec2 /*cell*/) { return unpackCurrent(current); });
  }
  return result_ = std::move(field);
}

}  // namespace brownian::carve

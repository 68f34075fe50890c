#pragma once

#include "models/carve/routing.hpp"
#include "models/carve/schedule.hpp"

namespace brownian::carve {

/// Works through the schedule, and counts its rounds. Backends only do the tasks.
class Carving : public Run {
 public:
  void advance(int limit) final;
  int done() const final { return rounds_; }
  int total() const final { return total_; }
  bool showable() const final { return rounds_ > 0; }
  const Result& result() final;
  Result takeResult() final {
    result();
    return std::move(result_);
  }

 protected:
  Carving(const HeightField& input, const Settings& settings);

  /// Does a few milliseconds of the tasks, and returns how many are complete, which may be none.
  virtual int work(std::span<const Task> tasks) = 0;
  /// Returns a plane. One that lies on the GPU is read back into `copy`.
  virtual const Grid<int>& plane(int index, Grid<int>& copy) = 0;

  const Plan& plan() const { return plan_; }
  ivec2 sizeOf(const Task& task) const {
    return (task.source != nullptr ? *task.source : plan_.scales[task.scale].base).size();
  }
  /// The index of the scale that the ground plane has now.
  int scale() const { return scale_; }

 private:
  Plan plan_;
  std::vector<Task> tasks_;
  Grid<float> seaBed_;  ///< the input, if any of it is sea
  std::size_t next_ = 0;
  int rounds_ = 0;
  int total_;
  int scale_ = 0;
  Result result_;
  int resultAt_ = -1;
};

/// What `reference` and `cpu` share. They differ in their routers, and in how they run a kernel over the planes.
using PassRunner = void (*)(Job job, const CarveRules& rules, bool wraps, std::span<Grid<int>* const> planes);
std::unique_ptr<Run> startOnHost(const HeightField& input, const Settings& settings,
                                 std::unique_ptr<Router> (*router)(bool wraps), PassRunner runPass);

std::unique_ptr<Run> startReference(const HeightField& input, const Settings& settings);
std::unique_ptr<Run> startCpu(const HeightField& input, const Settings& settings);

}  // namespace brownian::carve

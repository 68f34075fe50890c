// What the backends of `walk` share. A series is one coordinate of one walker.
#pragma once

#include "models/fgn/fgn.hpp"
#include "models/model.hpp"

namespace brownian::walk {

#include "kernels/walk.glsl"

struct Options {
  int walkers = 0;
  int steps = 0;
  int dimensions = 0;
  double hurst = 0;
};

struct Plan {
  WalkRules rules;
  std::shared_ptr<const fgn::Embedding> embedding;  ///< null for Brownian motion, whose steps are independent
  Walkers start;

  int pairs() const { return (rules.series + 1) / 2; }
  /// The bits that a step of the noise loses.
  int noiseShift() const { return fgn::NOISE_BITS - rules.fractionBits; }
};

Plan makePlan(const Settings& settings);

/// Brownian walkers step together, and need only their positions. A fractional path can only be made whole, so all
/// paths are made a few at a time, and their positions are kept from the step that is asked for, for as many steps as
/// fit in 512 MB. Once the walk has passed those, the paths are made again.
class Walk : public Run {
 public:
  void advance(int limit) final;
  int done() const final { return done_; }
  int total() const final { return plan.rules.steps; }
  Activity activity() const final;
  PathReader pathReader() final;

 protected:
  explicit Walk(Plan made) : plan(std::move(made)), result_(plan.start) {}

  /// The steps whose positions are kept.
  struct History {
    int firstStep = 0;
    int steps = 0;
  };

  // Each of these works for a few milliseconds, and returns how many steps or pairs it has done.
  virtual int move(int firstStep, int mostSteps) = 0;
  /// Adds to the sums of squares too, with `sums`. The first pair starts a new history.
  virtual int record(int firstPair, const History& history, bool sums) = 0;
  /// Makes a row of the history the positions.
  virtual void show(int row) = 0;
  /// Fills the rows of `paths` with series from 2 firstPair on.
  virtual void makePaths(int firstPair, Grid<int>& paths) = 0;

  /// The result, whose positions are the backend's to set.
  Walkers& walkers() { return std::get<Walkers>(result_); }
  /// Appends the sums of squares of the steps after those that it has.
  void addSquares(std::span<const std::uint64_t> sums);
  /// Makes the first walkers' paths, unless it has them.
  const Result& completed();

  const Plan plan;

 private:
  Result result_;
  int done_ = 0;
  History history_;
  int recorded_ = 0;  ///< pairs in that history
  int summed_ = 0;    ///< pairs in the sums of squares
};

std::unique_ptr<Run> startReference(Plan plan);
std::unique_ptr<Run> startCpu(Plan plan);

}  // namespace brownian::walk

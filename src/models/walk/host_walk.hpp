#pragma once

#include "models/walk/walk.hpp"

namespace brownian::walk {

/// Keeps the walk in main memory, and divides it among threads. `reference` and `cpu` give it their inner loops.
class HostWalk : public Walk {
 public:
  const Result& result() final;

 protected:
  HostWalk(Plan made, fgn::MakePair makePair, int threads);

  /// All the Brownian steps of one series.
  virtual void drawSteps(int series, std::span<int> steps) const = 0;
  /// Takes as many Brownian steps as there are `sums`, and adds the squares after each to those.
  virtual void moveSeries(int first, std::span<int> positions, int firstStep, std::span<std::uint64_t> sums) const = 0;
  /// Adds the square after each step of a whole path to that step's sum.
  virtual void addSquaresOf(const int* path, std::uint64_t* sums) const = 0;

 private:
  int move(int firstStep, int mostSteps) final;
  int record(int firstPair, const History& history, bool sums) final;
  void show(int row) final;
  void makePaths(int firstPair, Grid<int>& paths) final;
  /// Cuts `count` items into a run for each thread, and calls `work` with the thread's index and its run.
  void divide(int count, const std::function<void(int thread, int first, int end)>& work) const;

  fgn::MakePair makePair_;
  int threads_;
  std::vector<std::vector<std::uint64_t>> sums_;  ///< of squares, for each thread and step
  Grid<int> history_;                             ///< a row for each step
};

}  // namespace brownian::walk

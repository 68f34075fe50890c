#pragma once

#include "models/model.hpp"

namespace brownian::tree {

#include "kernels/tree.glsl"

struct Options {
  ivec2 size{0};
  int particles = 0;
};

struct Plan {
  TreeRules rules{};
  int particles = 0;

  /// The world with its centre cell set.
  Grid<int> firstCells() const;
};

Plan makePlan(const Settings& settings);

/// Move number `move` of a walker.
inline ivec2 moveOf(uvec2 key, uint move) {
  int group = moveGroup(key, move / 4);
  for (uint skip = move % 4; skip > 0; --skip) group = laterMoves(group);
  return firstMove(group);
}

/// The last stretch of a walker's path, found by undoing its moves.
Trail trailOf(const TreeWalker& walker);

/// Runs walkers one after another. It keeps one walker ahead of done(), so that the window can show it.
class HostTree : public Run {
 public:
  explicit HostTree(const Plan& plan)
      : plan_(plan), result_(Lattice{plan.firstCells(), {}}), walker_(launchTreeWalker(plan.rules, 0)) {}

  void advance(int limit) final;
  int done() const final { return walker_.index; }
  int total() const final { return plan_.particles; }
  const Result& result() final { return result_; }
  std::vector<Trail> trails() final { return {trailOf(walker_)}; }

 protected:
  /// Takes about `groups` groups of moves, or fewer if the walker ends.
  virtual void walk(TreeWalker& walker, int groups) = 0;
  virtual void cellWasSet(ivec2 /*cell*/) {}

  const TreeRules& rules() const { return plan_.rules; }
  Grid<int>& cells() { return std::get<Lattice>(result_).cells; }

 private:
  Plan plan_;
  Result result_;
  TreeWalker walker_;
};

std::unique_ptr<Run> startReference(const Plan& plan);
std::unique_ptr<Run> startCpu(const Plan& plan);

}  // namespace brownian::tree

#pragma once

#include "models/model.hpp"

namespace brownian::erosion {

#include "kernels/erosion.glsl"

struct Options {
  int steps = 0;
  double valleyDepth = 0;
  double erodeRate = 0;
  double talusAngle = 0;
};

using Cells = Grid<ivec4>;

/// Erodes a pyramid of the field from coarse to fine, so that large valleys form in few steps. Each level starts from
/// its own ground plus the change at the level before. Backends only take the steps.
class Erosion : public Run {
 public:
  void advance(int limit) final;
  int done() const final { return done_; }
  int total() const final { return options_.steps * static_cast<int>(grounds_.size()); }
  bool showable() const final { return done_ > 0; }
  const Result& result() final;
  Result takeResult() final {
    result();
    return std::move(result_);
  }
  /// Material in samples of the finest level: "before" equals "ground" + "suspended" + "lost".
  std::map<std::string, std::int64_t> counters() final;
  std::vector<std::string> notes() const final;

 protected:
  Erosion(const HeightField& input, const Settings& settings);

  virtual void load(const Cells& cells) = 0;
  /// Takes a few milliseconds of steps, from 1 to `most`, and returns how many.
  virtual int takeSteps(const ErosionRules& rules, int most) = 0;
  virtual Cells cells() = 0;
  /// The load that has left over the edge since load().
  virtual std::int64_t loadOverTheEdge() = 0;

  /// The layout of the current level of the pyramid.
  FieldLayout layout() const;

 private:
  /// The last steps leave the rivers at rest, so that the dams and hollows of their moving load close.
  int settlingSteps() const { return options_.steps / 8; }
  ErosionRules rulesOfLevel() const;
  Cells refined(const Cells& coarse);

  Settings settings_;
  Options options_;
  FieldLayout layout_;
  std::vector<Grid<int>> grounds_;  ///< before erosion, finest first
  int level_;
  int done_ = 0;
  std::int64_t lost_ = 0;  ///< over the edge, on the earlier levels
  Result result_;
  int resultAt_ = -1;
  mutable std::optional<std::vector<std::string>> forecast_;
};

/// What `reference` and `cpu` share.
class HostErosion : public Erosion {
 protected:
  using Erosion::Erosion;
  virtual void keep(const Cells& cells) = 0;
  /// Takes `count` steps, and returns the load that left over the edge.
  virtual std::int64_t step(const ErosionRules& rules, int count) = 0;

 private:
  void load(const Cells& cells) final;
  int takeSteps(const ErosionRules& rules, int most) final;
  std::int64_t loadOverTheEdge() final { return overTheEdge_; }

  int stepsAtOnce_ = 1;
  std::int64_t overTheEdge_ = 0;
};

/// One cell's next state; `cellAt` gives a cell of the previous step.
template <class CellAt>
ivec4 erodeCell(const ErosionRules& rules, ivec2 p, CellAt cellAt) {
  const ivec4 cell = cellAt(p);
  Neighbourhood around = beginCell(cell, draw(itemKey(rules.key, p.y), p.x));
  bool onEdge = false;
  const auto visit = [&](int which, ivec2 offset) {
    const ivec2 q = p + offset;
    if (Rect{{0, 0}, rules.size}.contains(q)) {
      addNeighbour(rules, around, cell, cellAt(q), which, offset.x, offset.y);
    } else if (rules.wraps != 0) {
      addNeighbour(rules, around, cell, cellAt((q + rules.size) % rules.size), which, offset.x, offset.y);
    } else {
      onEdge = true;
    }
  };
#define VISIT(which, dx, dy) visit(which, {dx, dy});
  FOR_NEIGHBOURS(VISIT)
#undef VISIT
  return finishCell(rules, around, cell, onEdge);
}

inline int loadLost(ivec4 cell) { return outletOf(cell) == OVER_THE_EDGE ? loadLeaving(cell) : 0; }

/// A warning, if erosion will do little but smooth this ground.
std::vector<std::string> forecastOf(const Grid<int>& ground, FieldLayout layout, Settings settings);

std::unique_ptr<Run> startReference(const HeightField& input, const Settings& settings);
std::unique_ptr<Run> startCpu(const HeightField& input, const Settings& settings);

}  // namespace brownian::erosion

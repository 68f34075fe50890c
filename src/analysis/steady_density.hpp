#pragma once

#include "core/math/grid.hpp"

namespace brownian {

/// The density at which walkers settle between where they are born and where they stick: Poisson's equation, by
/// conjugate gradients with a multigrid cycle as the preconditioner. One walker is born in all, and a difference of 1
/// between neighbours carries one across.
class SteadyDensity {
 public:
  SteadyDensity() = default;
  /// `sources` is square, with a side that is a power of two: 1 where walkers can go, and 1 where they are born.
  /// `guess` is of the same size.
  SteadyDensity(Grid<vec2> sources, const Grid<float>& guess);

  /// Walkers stick in this cell from now on.
  void absorbAt(ivec2 cell);
  /// One round of the solver.
  void improve();
  bool settled() const { return settled_; }

  int side() const { return sources_.size().x; }
  float at(ivec2 cell) const { return density_[cell + 1]; }
  bool isOpen(ivec2 cell) const { return sources_[cell].x > 0; }
  /// About that where they are born.
  float usual() const;

 private:
  /// Its grids have a border of zeros.
  struct Level {
    explicit Level(int side);
    int side;
    Grid<float> east, north;  ///< how freely walkers pass to those neighbours
    Grid<float> loss;         ///< and to where they stick
    Grid<float> inverse;      ///< of the sum of all those
    Grid<float> wanted, answer;

    /// Calls `visit` with the index of each cell; with a `parity`, of every other one.
    template <class Visit>
    void forCells(Visit visit, int parity = -1) const;
    float outflow(const float* values, int index) const;
    void relax(int parity);
  };
  void restart();
  void cycle(std::size_t level);

  Grid<vec2> sources_;
  Grid<std::uint8_t> absorbing_;
  std::vector<Level> levels_;  ///< the finest first; its `wanted` is the residual
  Grid<float> density_, direction_;
  double error_ = 0;  ///< the residual times what the cycle makes of it; 0 asks for a restart
  bool settled_ = false;
};

}  // namespace brownian

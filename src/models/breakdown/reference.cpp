// Dielectric breakdown (Niemeyer, Pietronero and Wiesmann, 1984). A conducting cluster grows where the electric field
// at its surface is strong, with a chance in proportion to that field to the power eta. Random walkers sample the
// field.
#include <unordered_map>

#include "models/breakdown/host_discharge.hpp"

namespace brownian::breakdown {
namespace {

template <int DIM>
class PlainDischarge final : public HostDischarge<DIM> {
  using K = Kernels<DIM>;
  using Point = typename K::Point;
  using HostDischarge<DIM>::kernels, HostDischarge<DIM>::particles, HostDischarge<DIM>::state;

 public:
  explicit PlainDischarge(Plan from) : HostDischarge<DIM>(std::move(from)) {
    for (int i = 0; i < std::ssize(particles); ++i) {
      if (i < state.count || i >= this->total()) insert(i);
    }
  }

 private:
  void walk() override {
    walkers_.resize(state.walkers);
    for (int i = 0; i < state.walkers; ++i) {
      const uvec2 key = kernels.walkerKeyOf(state.rounds, i);
      if (i >= state.launched) walkers_[i] = kernels.launch(state.front, key);
      for (int move = 0; move < K::movesOf(state); ++move) moveWalker(walkers_[i], key, move);
    }
  }

  void moveWalker(typename K::Walker& walker, uvec2 key, int move) {
    const uint bits = draw(key, move);
    const int value = valueAt(walker.electrode, walker.level, walker.position);
    const Point offset = walker.position - Point(particles[walker.level == 0 ? K::particleIn(value) : 0]);
    const int clearance = kernels.clearanceOf(value, offset);
    if (kernels.hasLanded(walker.level, clearance)) {
      if (walker.electrode == CLUSTER && happens(bits, K::countedFraction(state)))
        this->countHit(K::particleIn(value), offset);
      kernels.leaveAfterLanding(walker, state.front, key, move);
      return;
    }
    const Point jump = kernels.along(kernels.directionOf(bits), kernels.jumpRadius(walker.level, value, clearance));
    walker.position = kernels.reflectedAtWalls(walker.position + jump);
    walker.level = kernels.levelAfterJump(walker.level, value);
    if (kernels.largestMagnitude(walker.position) > kernels.strayLimit(walker.electrode, state.front))
      kernels.bringBack(walker, state.front, key, move);
  }

  int valueAt(int electrode, int level, Point p) const {
    const Point cell = p >> K::cellShift(level);
    const auto tile = tiles_.find(kernels.tileKey(electrode, level, cell));
    return tile == tiles_.end() ? 0 : tile->second[K::offsetInTile(cell)];
  }
  int finestCell(int electrode, Point p) const override { return valueAt(electrode, 0, p); }

  void insert(int particle) final {
    const int electrode = particle < this->total() ? CLUSTER : TARGET;
    const Point p(particles[particle]);
    for (int level = 0; level < K::LEVELS; ++level) {
      // A level depends only on the occupied cells of the one below.
      const bool wasOccupied = level > 0 && valueAt(electrode, level, p) == K::OCCUPIED;
      for (int i = 0; i < K::STAMP_ROWS * K::STAMP_SIDE; ++i) {
        const Point cell = (p >> K::cellShift(level)) + kernels.cubePoint(i, K::STAMP_SIDE) - K::REACH;
        int& value = tiles_[kernels.tileKey(electrode, level, cell)][K::offsetInTile(cell)];
        value = max(value, kernels.stampValue(level, cell, p, particle));
      }
      if (wasOccupied) break;
    }
  }

  std::unordered_map<int, std::array<int, K::TILE_CELLS>> tiles_;
  std::vector<typename K::Walker> walkers_;
};

}  // namespace

std::unique_ptr<Run> startReference(Plan plan) {
  if (plan.seeds.dimensions == 2) return std::make_unique<PlainDischarge<2>>(std::move(plan));
  return std::make_unique<PlainDischarge<3>>(std::move(plan));
}

}  // namespace brownian::breakdown

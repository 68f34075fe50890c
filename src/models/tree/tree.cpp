#include "models/tree/tree.hpp"

#include "core/error.hpp"

namespace brownian::tree {

Grid<int> Plan::firstCells() const {
  Grid<int> cells(rules.size);
  cells[rules.size / 2] = 1;
  return cells;
}

Plan makePlan(const Settings& settings) {
  const auto [size, particles] = settings.as<Options>();
  if (particles >= size.x * size.y) {
    throw InputError("--particles {} does not fit a {}x{} world; use at most {}, or a larger --size.", particles,
                     size.x, size.y, size.x * size.y - 1);
  }
  return {{streamKey(seedOf(settings), streams::kTreeMoves), streamKey(seedOf(settings), streams::kTreeBirths), size},
          particles};
}

Trail trailOf(const TreeWalker& walker) {
  constexpr uint kLongest = 1500;
  Trail trail(std::min(walker.moves - walker.placedAt, kLongest) + 1);
  ivec2 p = walker.position;
  uint move = walker.moves;
  for (auto point = trail.rbegin(); point != trail.rend(); ++point) {
    *point = vec3(p, 0);
    p -= moveOf(walker.key, --move);
  }
  return trail;
}

void HostTree::advance(int limit) {
  const Stopwatch clock;
  while (clock.seconds() < 0.005) {
    if (walker_.ended == 0) {
      walk(walker_, 1 << 16);
      continue;
    }
    if (done() >= min(limit, total())) return;
    if (cells()[walker_.position] == 0) {
      cells()[walker_.position] = birthOf(done());
      cellWasSet(walker_.position);
    }
    walker_ = launchTreeWalker(rules(), done() + 1);
  }
}

}  // namespace brownian::tree

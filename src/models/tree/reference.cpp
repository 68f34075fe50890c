// The Brownian tree. A walker starts on a random cell and draws moves from {-1, 0, 1} x {-1, 0, 1}. A move out of the
// world takes it to a random cell instead. A move onto the tree ends the walk, and the cell where it stands joins.
#include "models/tree/tree.hpp"

namespace brownian::tree {
namespace {

class Reference final : public HostTree {
 public:
  using HostTree::HostTree;

 private:
  void walk(TreeWalker& walker, int groups) override {
    const Grid<int>& tree = cells();
    TreeWalker w = walker;
    for (; groups > 0 && w.ended == 0; --groups) {
      int group = moveGroup(w.key, w.moves / 4);
      for (int i = 0; i < 4; ++i, group = laterMoves(group)) {
        const ivec2 target = w.position + firstMove(group);
        const bool inside = insideWorld(rules(), target);
        if (inside && tree[target] != 0) {
          w.ended = 1;
          break;
        }
        ++w.moves;
        w.position = target;
        if (!inside) placeAtRandom(rules(), w);
      }
    }
    walker = w;
  }
};

}  // namespace

std::unique_ptr<Run> startReference(const Plan& plan) { return std::make_unique<Reference>(plan); }

}  // namespace brownian::tree

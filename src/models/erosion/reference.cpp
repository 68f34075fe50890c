// Erosion by rivers and talus. Rain falls on every cell and runs to one lower neighbour. A river cuts towards a slope
// that falls as the root of its water, as real ones do, and drops its load on flats; ground above the angle of repose
// slides. kernels/erosion.glsl has the arithmetic.
#include "models/erosion/erosion.hpp"

namespace brownian::erosion {
namespace {

class Reference final : public HostErosion {
 public:
  Reference(const HeightField& input, const Settings& settings) : HostErosion(input, settings) {}

 private:
  void keep(const Cells& cells) override {
    cells_ = cells;
    next_ = cells;
  }
  Cells cells() override { return cells_; }

  std::int64_t step(const ErosionRules& rules, int count) override {
    std::int64_t lost = 0;
    for (; count > 0; --count) {
      forEach(cells_.rect(), [&](ivec2 p) {
        lost += loadLost(cells_[p]);
        next_[p] = erodeCell(rules, p, [&](ivec2 q) { return cells_[q]; });
      });
      std::swap(cells_, next_);
    }
    return lost;
  }

  Cells cells_;
  Cells next_;
};

}  // namespace

std::unique_ptr<Run> startReference(const HeightField& input, const Settings& settings) {
  return std::make_unique<Reference>(input, settings);
}

}  // namespace brownian::erosion

// The definition: a coordinate is the sum of its steps. It is serial, and uses no vectors.
#include "models/walk/host_walk.hpp"

namespace brownian::walk {
namespace {

class Reference final : public HostWalk {
 public:
  explicit Reference(Plan made) : HostWalk(std::move(made), fgn::makePairPlainly, 1) {}

 private:
  int stepOf(int series, int step) const {
    return brownianStep(normalDraw(normalKnots(), draw(itemKey(plan.rules.key, step), series)));
  }

  void drawSteps(int series, std::span<int> steps) const override {
    for (int step = 0; step < total(); ++step) steps[step] = stepOf(series, step);
  }

  void moveSeries(int first, std::span<int> positions, int firstStep, std::span<std::uint64_t> sums) const override {
    for (int k = 0; k < std::ssize(sums); ++k) {
      for (int i = 0; i < std::ssize(positions); ++i) {
        positions[i] += stepOf(first + i, firstStep + k);
        sums[k] += squareOf(positions[i], squareShift(plan.rules, firstStep + k + 1));
      }
    }
  }

  void addSquaresOf(const int* path, std::uint64_t* sums) const override {
    for (int step = 1; step <= total(); ++step) sums[step] += squareOf(path[step], squareShift(plan.rules, step));
  }
};

}  // namespace

std::unique_ptr<Run> startReference(Plan plan) { return std::make_unique<Reference>(std::move(plan)); }

}  // namespace brownian::walk

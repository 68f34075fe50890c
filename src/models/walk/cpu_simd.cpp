#include <array>

#include "core/system/parallel.hpp"
#include "models/walk/host_walk.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/walk/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::walk::HWY_NAMESPACE {
namespace {

class CpuWalk final : public HostWalk {
 public:
  explicit CpuWalk(Plan made) : HostWalk(std::move(made), fgn::makePairInVectors, threadCount()) {}

 private:
  void drawSteps(int series, std::span<int> steps) const override {
    const uvec2 key = plan.rules.key;
    const auto count = static_cast<int>(steps.size());
    for (int step = 0; step < count; ++step) steps[step] = static_cast<int>(draw(itemKey(key, step), series));
    fgn::makeNormal(steps);
    for (int& step : steps) step = brownianStep(step);
  }

  void moveSeries(int first, std::span<int> positions, int firstStep, std::span<std::uint64_t> sums) const override {
    constexpr int kBlock = 1024;
    std::array<int, kBlock> normals{};
    for (int start = 0; start < std::ssize(positions); start += kBlock) {
      const int count = min(kBlock, static_cast<int>(positions.size()) - start);
      int* block = &positions[start];
      for (int k = 0; k < std::ssize(sums); ++k) {
        const uvec2 key = itemKey(plan.rules.key, firstStep + k);
        const int shift = squareShift(plan.rules, firstStep + k + 1);
        for (int i = 0; i < count; ++i) normals[i] = static_cast<int>(draw(key, first + start + i));
        fgn::makeNormal(std::span(normals).first(count));
        std::uint64_t sum = 0;
        for (int i = 0; i < count; ++i) sum += squareOf(block[i] += brownianStep(normals[i]), shift);
        sums[k] += sum;
      }
    }
  }

  /// The shift changes only at powers of two.
  void addSquaresOf(const int* path, std::uint64_t* sums) const override {
    for (int first = 1; first <= total(); first *= 2) {
      const int shift = squareShift(plan.rules, first), end = min(2 * first, total() + 1);
      for (int step = first; step < end; ++step) sums[step] += squareOf(path[step], shift);
    }
  }
};

}  // namespace

std::unique_ptr<Run> startVectors(Plan plan) { return std::make_unique<CpuWalk>(std::move(plan)); }

}  // namespace brownian::walk::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::walk {

HWY_EXPORT(startVectors);

std::unique_ptr<Run> startCpu(Plan plan) { return HWY_DYNAMIC_DISPATCH(startVectors)(std::move(plan)); }

}  // namespace brownian::walk
#endif

// The map is smoothed ever more widely, and each place keeps the widest version that would still round to the map
// there. So gentle slopes lose terraces of any width, and ridges stay sharp. Saved scenes depend on every operation.
#include "io/import/deterrace.hpp"

#include "core/parallel.hpp"

namespace brownian {
namespace {

/// Averages each of `lanes` lines over 2 * radius + 1 samples. Beyond its ends a line goes on as its own image through
/// the end, which keeps a slope straight.
void boxBlur(float* first, std::ptrdiff_t stride, int length, int lanes, int radius) {
  radius = min(radius, length - 1);
  const auto at = [&](int i, int lane) { return double{first[i * stride + lane]}; };
  std::vector<double> sums(static_cast<std::size_t>(length + 2 * radius + 1) * lanes);
  for (int i = -radius; i < length + radius; ++i) {
    const int end = clamp(i, 0, length - 1);
    double* sum = &sums[static_cast<std::size_t>(i + radius) * lanes];
    for (int lane = 0; lane < lanes; ++lane)
      sum[lanes + lane] = sum[lane] + (2 * at(end, lane) - at(2 * end - i, lane));
  }
  const int span = 2 * radius + 1;
  for (int i = 0; i < length; ++i) {
    const double* sum = &sums[static_cast<std::size_t>(i) * lanes];
    for (int lane = 0; lane < lanes; ++lane)
      first[i * stride + lane] = static_cast<float>((sum[span * lanes + lane] - sum[lane]) / span);
  }
}

Grid<float> blurred(Grid<float> map, int radius) {
  constexpr int kLanes = 32;
  const ivec2 size = map.size();
  for (int pass = 0; pass < 2; ++pass) {
    parallelFor(size.y, [&](int y) { boxBlur(map.row(y), 1, size.x, 1, radius); });
    parallelFor((size.x + kLanes - 1) / kLanes, [&](int band) {
      boxBlur(map.row(0) + band * kLanes, size.x, size.y, min(kLanes, size.x - band * kLanes), radius);
    });
  }
  return map;
}

}  // namespace

double smallestStep(const Grid<float>& samples) {
  double step = 0;
  forEach(samples.rect(), [&](ivec2 p) {
    for (const ivec2 way : {ivec2(1, 0), ivec2(0, 1)}) {
      const double difference = std::abs(double{samples.clamped(p + way)} - samples[p]);
      if (difference > 0 && (step == 0 || difference < step)) step = difference;
    }
  });
  return step;
}

void deterrace(Grid<float>& samples, double shade) {
  constexpr int kWidest = 64;
  constexpr float kSlack = 0.005F;  // by how many shades, on average, a version may leave the range that rounds right
  constexpr float kFarthest = 0.499F;
  const ivec2 size = samples.size();
  const double lowest = std::ranges::min(samples.all());
  const Grid<float> shades = tabulate(size, [&](ivec2 p) { return static_cast<float>((samples[p] - lowest) / shade); });
  Grid<float> move(size);
  Grid<float> trust = tabulate(size, [](ivec2) { return 1.0F; });
  for (int radius = 1; radius <= kWidest; radius *= 2) {
    // What blurring removes is blurred and put back, or hilltops would sink.
    Grid<float> change = blurred(shades, radius);
    forEach(samples.rect(), [&](ivec2 p) { change[p] -= shades[p]; });
    Grid<float> other = blurred(change, radius);
    forEach(samples.rect(), [&](ivec2 p) {
      change[p] -= other[p];
      other[p] = std::max(std::abs(change[p]) - 0.5F, 0.0F);
    });
    const Grid<float> excess = blurred(std::move(other), radius);
    forEach(samples.rect(), [&](ivec2 p) {
      trust[p] = std::clamp(2 - excess[p] / kSlack, 0.0F, trust[p]);
      move[p] += trust[p] * (change[p] - move[p]);
    });
  }
  forEach(samples.rect(), [&](ivec2 p) {
    const auto moved = static_cast<float>(samples[p] + shade * std::clamp(move[p], -kFarthest, kFarthest));
    if (std::abs(double{moved} - samples[p]) < shade / 2) samples[p] = moved;  // which rounding could undo
  });
}

}  // namespace brownian

// The map is smoothed ever more widely, and each place keeps the widest version that would still round to the map
// there. So gentle slopes lose terraces of any width, and ridges stay sharp. Saved scenes depend on every operation.
#include "io/import/deterrace.hpp"

#include "core/system/parallel.hpp"

namespace brownian {
namespace {

/// How a line goes on beyond its ends: as its image in a mirror, or through the end, which keeps a slope straight.
enum class Beyond { Mirrored, Straight };

/// Averages each of `lanes` lines over 2 * radius + 1 samples.
void boxBlur(float* first, std::ptrdiff_t stride, int length, int lanes, int radius, Beyond beyond) {
  radius = min(radius, length - 1);
  const auto at = [&](int i, int lane) { return double{first[i * stride + lane]}; };
  std::vector<double> sums(static_cast<std::size_t>(length + 2 * radius + 1) * lanes);
  for (int i = -radius; i < length + radius; ++i) {
    const int end = clamp(i, 0, length - 1);
    double* sum = &sums[static_cast<std::size_t>(i + radius) * lanes];
    for (int lane = 0; lane < lanes; ++lane) {
      const double image = at(2 * end - i, lane);
      sum[lanes + lane] = sum[lane] + (beyond == Beyond::Straight ? 2 * at(end, lane) - image : image);
    }
  }
  const int span = 2 * radius + 1;
  for (int i = 0; i < length; ++i) {
    const double* sum = &sums[static_cast<std::size_t>(i) * lanes];
    for (int lane = 0; lane < lanes; ++lane)
      first[i * stride + lane] = static_cast<float>((sum[span * lanes + lane] - sum[lane]) / span);
  }
}

Grid<float> blurred(Grid<float> map, int radius, Beyond beyond) {
  constexpr int kLanes = 32;
  const ivec2 size = map.size();
  for (int pass = 0; pass < 2; ++pass) {
    parallelFor(size.y, [&](int y) { boxBlur(map.row(y), 1, size.x, 1, radius, beyond); });
    parallelFor((size.x + kLanes - 1) / kLanes, [&](int band) {
      boxBlur(map.row(0) + band * kLanes, size.x, size.y, min(kLanes, size.x - band * kLanes), radius, beyond);
    });
  }
  return map;
}

struct Smoothing {
  int radius;
  int order;  ///< how often blurring is taken away; the more, the less hilltops sink
};

/// What a smoothing removes.
Grid<float> detailOf(Grid<float> map, Smoothing smoothing) {
  for (int i = 0; i < smoothing.order; ++i) {
    const Grid<float> smooth = blurred(map, smoothing.radius, Beyond::Straight);
    std::ranges::transform(map.all(), smooth.all(), map.all().begin(), std::minus());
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
  constexpr Smoothing kEverWider[]{{1, 6}, {1, 3}, {2, 6}, {2, 4}, {4, 4}, {8, 4}, {16, 4}, {32, 4}, {64, 4}};
  constexpr float kSlack = 0.005F;   // by how many shades, on average, a version may leave the range that rounds right
  constexpr int kLeastAveraged = 3;  // as a radius
  constexpr float kFarthest = 0.499F;
  const ivec2 size = samples.size();
  const double lowest = std::ranges::min(samples.all());
  const Grid<float> shades = tabulate(size, [&](ivec2 p) { return static_cast<float>((samples[p] - lowest) / shade); });
  Grid<float> move(size);
  Grid<float> trust = tabulate(size, [](ivec2) { return 1.0F; });
  for (const Smoothing smoothing : kEverWider) {
    const Grid<float> detail = detailOf(shades, smoothing);
    const Grid<float> excess =
        blurred(tabulate(size, [&](ivec2 p) { return std::max(std::abs(detail[p]) - 0.5F, 0.0F); }),
                max(smoothing.radius, kLeastAveraged), Beyond::Mirrored);
    forEach(samples.rect(), [&](ivec2 p) {
      trust[p] = std::clamp(2 - excess[p] / kSlack, 0.0F, trust[p]);
      move[p] -= trust[p] * (detail[p] + move[p]);
    });
  }
  forEach(samples.rect(), [&](ivec2 p) {
    const auto moved = static_cast<float>(samples[p] + shade * std::clamp(move[p], -kFarthest, kFarthest));
    if (std::abs(double{moved} - samples[p]) < shade / 2) samples[p] = moved;  // which rounding could undo
  });
}

}  // namespace brownian

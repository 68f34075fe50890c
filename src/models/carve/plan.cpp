#include "models/carve/plan.hpp"

#include "core/error.hpp"
#include "models/carve/routing.hpp"

namespace brownian::carve {
namespace {

int inQ15(double value) { return nearest(value * Q15_ONE); }

int meanOf(ivec4 four) { return (four.x + four.y + four.z + four.w + 2) >> 2; }
int lowestOf(ivec4 four) { return min(min(four.x, four.y), min(four.z, four.w)); }

Grid<int> halved(const Grid<int>& fine, int (*combine)(ivec4)) {
  return tabulateInRows((fine.size() + 1) / 2, [&](ivec2 p) {
    return combine(
        {fine[2 * p], fine.clamped(2 * p + ivec2(1, 0)), fine.clamped(2 * p + ivec2(0, 1)), fine.clamped(2 * p + 1)});
  });
}

/// The mean difference between neighbours on land.
int roughnessOf(const Grid<int>& heights, int sea) {
  constexpr int kLeast = 256;   // so that its fractions are whole numbers
  constexpr int kBitsKept = 5;  // so that the rounding of the input's floats seldom changes it
  std::int64_t sum = 0;
  std::int64_t count = 0;
  for (int y = 0; y + 1 < heights.size().y; ++y) {
    const int *row = heights.row(y), *next = heights.row(y + 1);
    for (int x = 0; x + 1 < heights.size().x; ++x) {
      const int land = row[x] > sea ? 1 : 0;
      sum += land * (abs(row[x] - max(row[x + 1], sea)) + abs(row[x] - max(next[x], sea)));
      count += land;
    }
  }
  const int mean = max(static_cast<int>(sum / std::max<std::int64_t>(2 * count, 1)), kLeast);
  return mean & -(1 << (findMSB(mean) - kBitsKept));
}

/// Whether the land has shapes larger than these cells. If not, carving them would only replace it.
bool isResolved(const Grid<int>& heights, int sea) {
  constexpr double kRoughest = 0.3;  // of the heights' mean distance from their mean
  std::int64_t sum = 0;
  std::int64_t spread = 0;
  for (const int height : heights.all()) sum += max(height, sea);
  const std::int64_t mean = sum / heights.rect().area();
  for (const int height : heights.all()) spread += std::abs(max(height, sea) - mean);
  return roughnessOf(heights, sea) * static_cast<double>(heights.rect().area()) <=
         kRoughest * static_cast<double>(spread);
}

/// The value that `fraction` of them lie below.
int quantile(Grid<int> values, double fraction) {
  const std::span<int> all = values.all();
  const auto place = all.begin() + static_cast<std::ptrdiff_t>(fraction * static_cast<double>(all.size() - 1));
  std::ranges::nth_element(all, place);
  return *place;
}

Grid<int> boxBlurred(const Grid<int>& values, bool wraps, ivec2 along) {
  constexpr int kReach = 8;
  return tabulateInRows(values.size(), [&](ivec2 p) {
    int sum = 0;
    for (int i = -kReach; i <= kReach; ++i) sum += values[folded(p + i * along, values.size(), wraps)];
    return sum / (2 * kReach + 1);
  });
}

/// Lakes go where the input's hollows are deeper than their surroundings, up to a fraction of the map.
void planLakes(Plan& plan, const Options& options) {
  constexpr double kSilted = 0.05;   // of a hollow's depth
  constexpr double kDeepened = 1.5;  // a basin must also take back what rivers then lay in it
  const Scale& top = plan.scales.back();
  const ivec2 size = top.base.size();
  // Averages close narrow gorges, so the water's level is found among the lowest samples of each cell.
  Grid<int> floors = plan.scales.size() > 1 ? halved(plan.scales[0].base, lowestOf) : top.base;
  while (floors.size() != size) floors = halved(floors, lowestOf);
  const Grid<int> levels = lakeLevelsOf(floors, top.rules.sea, plan.wraps);
  const Grid<int> depths = tabulate(size, [&](ivec2 p) { return max(levels[p] - top.base[p], 0); });
  const Grid<int> around = boxBlurred(boxBlurred(depths, plan.wraps, {1, 0}), plan.wraps, {0, 1});
  const Grid<int> prominence = tabulate(size, [&](ivec2 p) { return max(depths[p] - around[p], 0); });
  const int least = quantile(prominence, 1 - options.lakes);
  const auto basin = [&](ivec2 p) { return max(prominence[p] - least, 0); };
  const int silted = inQ15(kSilted * options.deposit);
  plan.sediment = tabulate(size, [&](ivec2 p) { return scaleQ15(depths[p] - basin(p), silted); });
  plan.infill = tabulate(size, [&](ivec2 p) { return plan.sediment[p] + basin(p); });
  plan.basins = tabulate(size, [&](ivec2 p) { return scaleQ15(basin(p), inQ15(kDeepened)); });
}

/// How each scale is carved, from the finest. Coarser ones than these would leave valleys along their grid.
struct Treatment {
  int rounds;
  double rate;
  double fill;
  double wall;  ///< in units of the roughness, as is the next
  double trench;
};
constexpr std::array kTreatments{Treatment{5, 0.03, 0, 1.5, 0.2}, Treatment{6, 0.042, 0.2, 1.1, 0.2},
                                 Treatment{12, 0.05, 0.2, 0.8, 0}, Treatment{12, 0.05, 0, 0.8, 0},
                                 Treatment{12, 0.03, 0, 0.8, 0}};

void setRules(Plan& plan, int index, int sea, const Settings& settings) {
  constexpr int kCellsPerKnot = 12;
  constexpr double kSmoothing = 0.08;
  constexpr double kDetailLost = 0.18;
  const auto& options = settings.as<Options>();
  Scale& scale = plan.scales[index];
  const Treatment& treatment = kTreatments[index];
  const ivec2 size = scale.base.size();
  const ivec2 knots = glm::max(size / kCellsPerKnot, 1);
  const dvec2 spacing = plan.layout.spacing;
  const double shorter = std::min(spacing.x, spacing.y);
  const double upToUsual = std::min(options.strength, 1.0);
  const int rough = roughnessOf(scale.base, sea);
  scale.rounds = treatment.rounds;
  scale.rules = {.key = streamKey(seedOf(settings), streams::kCarveScales + index),
                 .size = size,
                 .knots = knots,
                 .knotStep = knots * Q16_ONE / size,
                 .sea = sea,
                 .rough = rough,
                 .perEast = inQ15(shorter / spacing.x),
                 .perSouth = inQ15(shorter / spacing.y),
                 .perDiagonal = inQ15(shorter / glm::length(spacing)),
                 .rate = inQ15(treatment.rate * options.strength),
                 .smoothing = inQ15(kSmoothing * upToUsual),
                 .detail = inQ15(1 - kDetailLost * upToUsual),
                 .fill = inQ15(treatment.fill * options.deposit * upToUsual),
                 .wall = nearest(treatment.wall * rough),
                 .trench = nearest(treatment.trench * options.strength * rough),
                 .source = options.riverSource,
                 .coarsest = static_cast<int>(plan.scales.size()) - 1 - index};
}

}  // namespace

FieldLayout checkedLayout(FieldLayout input, const Settings& /*settings*/) {
  constexpr std::int64_t kMostCells = std::int64_t{1} << 28;  // so that the ranks of saddles fit an int
  const ivec2 size = input.period.x != 0 ? input.period : input.size;
  if (Rect{{0, 0}, size}.area() > kMostCells)
    throw InputError("--carve takes up to {} samples, and this map is {}x{}; use a smaller one.", kMostCells, size.x,
                     size.y);
  return input;
}

Plan::Plan(const HeightField& input, const Settings& settings)
    : layout(checkedLayout(input.layout, settings)), wraps(input.layout.period.x != 0) {
  constexpr int kSmallestSide = 32;
  constexpr double kPooled = 0.02;  // of a wrapped map without a sea
  const auto& options = settings.as<Options>();
  const ivec2 size = wraps ? layout.period : layout.size;
  layout.unitRange = false;
  const auto [low, high] = std::ranges::minmax(input.samples.all());
  const double range = double{high} - low;
  lowest = low;
  unit = range / CARVED_RANGE;
  // Dividing first gives the same heights for any exact multiple of the input.
  const auto heightOf = [&](double sample) {
    return range > 0 ? static_cast<int>(std::ceil((sample - lowest) / range * CARVED_RANGE)) : 0;
  };
  scales.push_back({tabulateInRows(size, [&](ivec2 p) { return heightOf(input.samples[p]); })});

  int sea = NO_SEA;
  if (options.outletLevel) {
    const double level = *options.outletLevel / layout.metresPerSample();
    sea = level < low ? NO_SEA : heightOf(std::min<double>(level, high));
  }
  pools = wraps && sea == NO_SEA;
  if (pools) sea = quantile(scales[0].base, kPooled);

  while (scales.size() < kTreatments.size()) {
    Grid<int> coarser = halved(scales.back().base, meanOf);
    if (min(coarser.size().x, coarser.size().y) < kSmallestSide || !isResolved(coarser, sea)) break;
    // Without an edge, every scale needs some sea.
    if (wraps) {
      int& deepest = *std::ranges::min_element(coarser.all());
      deepest = min(deepest, sea);
    }
    scales.push_back({std::move(coarser)});
  }
  for (int index = 0; index < std::ssize(scales); ++index) setRules(*this, index, sea, settings);
  planLakes(*this, options);
}

FieldLayout Plan::layoutAt(int scale) const {
  if (scale == 0) return layout;
  FieldLayout coarse = layout;
  coarse.size = scales[scale].base.size();
  coarse.spacing *= dvec2(layout.size - 1) / dvec2(coarse.size - 1);
  coarse.period = wraps ? coarse.size : ivec2(0);
  return coarse;
}

}  // namespace brownian::carve

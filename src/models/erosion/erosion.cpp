#include "models/erosion/erosion.hpp"

#include "core/math/portable_math.hpp"
#include "models/fixed_field.hpp"

namespace brownian::erosion {
namespace {

constexpr int kSmallestSide = 48;

Grid<int> halved(const Grid<int>& fine) {
  return tabulate(fine.size() / 2, [&](ivec2 p) {
    return (fine[2 * p] + fine[2 * p + ivec2(1, 0)] + fine[2 * p + ivec2(0, 1)] + fine[2 * p + 1] + 2) >> 2;
  });
}

/// Spreads a coarse change over four children by its gradient, whose fractions cancel, so that the sum is kept exactly.
int childChange(const Grid<int>& change, ivec2 child, bool wraps) {
  const auto at = [&](int dx, int dy) {
    const ivec2 p = glm::min(child / 2, change.size() - 1) + ivec2(dx, dy);
    return wraps ? change[(p + change.size()) % change.size()] : change.clamped(p);
  };
  const ivec2 side = (child & 1) * 2 - 1;
  return at(0, 0) + side.x * ((at(1, 0) - at(-1, 0)) >> 3) + side.y * ((at(0, 1) - at(0, -1)) >> 3) +
         side.x * side.y * ((at(1, 1) + at(-1, -1) - at(1, -1) - at(-1, 1)) >> 6);
}

}  // namespace

Erosion::Erosion(const HeightField& input, const Settings& settings)
    : settings_(settings), options_(settings.as<Options>()) {
  const FixedField fixed(input);
  layout_ = fixed.layout;
  layout_.unitRange = false;
  const bool wraps = layout_.period.x != 0;
  grounds_.push_back(tabulate(wraps ? layout_.period : layout_.size, [&](ivec2 p) { return fixed.samples[p]; }));
  // A wrapped map has no edge to give an odd row's material to, so it halves only while its period is even.
  for (ivec2 size = grounds_[0].size();
       min(size.x, size.y) >= 2 * kSmallestSide && !(wraps && ((size.x | size.y) & 1) != 0); size /= 2) {
    grounds_.push_back(halved(grounds_.back()));
  }
  level_ = static_cast<int>(grounds_.size()) - 1;
}

FieldLayout Erosion::layout() const {
  if (level_ == 0) return layout_;
  FieldLayout coarse = layout_;
  coarse.size = grounds_[level_].size();
  coarse.spacing *= dvec2(layout_.size - 1) / dvec2(coarse.size - 1);
  coarse.period >>= level_;
  return coarse;
}

ErosionRules Erosion::rulesOfLevel() const {
  const dvec2 spacing = layout_.spacing * std::ldexp(1.0, level_);
  const double shorter = std::min(spacing.x, spacing.y);
  const double unitSlope = shorter / layout_.metresPerSample();
  const auto slope = [&](double gradient) { return nearest(std::min(gradient * unitSlope, 16e6)); };
  const dvec2 repose = portable::unitVector(options_.talusAngle / 360);
  // Coarse cells average slopes away and gather rain from more ground, so the grade falls with the level.
  return {.key = streamKey(seedOf(settings_), streams::kErosionLevels + level_),
          .size = grounds_[level_].size(),
          .wraps = layout_.period.x != 0 ? 1 : 0,
          .talus = slope(repose.y / repose.x),
          .grade = slope(portable::exp2(3.6 - 4 * options_.valleyDepth - 0.4 * level_)),
          .rate = nearest(options_.erodeRate * (Q15_ONE / 4.0)),
          .settling = done_ >= total() - settlingSteps() ? max(slope(0.02), 1) : 0,
          .perEast = nearest(Q15_ONE * shorter / spacing.x),
          .perSouth = nearest(Q15_ONE * shorter / spacing.y),
          .perDiagonal = nearest(Q15_ONE * shorter / glm::length(spacing))};
}

Cells Erosion::refined(const Cells& coarse) {
  const Grid<int> change = tabulate(coarse.size(), [&](ivec2 p) { return coarse[p].x - grounds_[level_][p]; });
  const Grid<int>& ground = grounds_[--level_];
  return tabulate(ground.size(), [&](ivec2 p) {
    const int moved = childChange(change, p, layout_.period.x != 0);
    // The last row or column of an odd size has no parent; it follows its neighbour, by trade over the edge.
    const bool orphan = !coarse.rect().contains(p / 2);
    if (orphan) lost_ -= std::int64_t{moved} * (std::int64_t{1} << 2 * level_);
    const ivec4 parent = coarse.clamped(p / 2);
    return ivec4(ground[p] + moved, orphan ? 0 : parent.y, NO_OUTLET, parent.w);
  });
}

void Erosion::advance(int /*limit*/) {
  INVARIANT(!finished());
  if (done_ == 0) {
    load(tabulate(grounds_[level_].size(), [&](ivec2 p) { return ivec4(grounds_[level_][p], 0, NO_OUTLET, 0); }));
  } else if (done_ % options_.steps == 0) {
    lost_ += loadOverTheEdge() << 2 * level_;
    load(refined(cells()));
  }
  const int untilSettling = total() - settlingSteps() - done_;
  done_ += takeSteps(rulesOfLevel(),
                     min(options_.steps - done_ % options_.steps, untilSettling > 0 ? untilSettling : kNoLimit));
}

const Result& Erosion::result() {
  if (std::exchange(resultAt_, done_) == done_) return result_;
  const Cells all = cells();
  const auto map = [&](auto value) {
    return tabulate(layout().size, [&](ivec2 p) { return value(all[p % all.size()]); });
  };
  return result_ = HeightField{
             layout(),
             map([](ivec4 cell) { return static_cast<float>(cell.x); }),
             {.rivers = map(logFlowOf), .sediment = map([](ivec4 cell) { return static_cast<float>(cell.w); })}};
}

std::map<std::string, std::int64_t> Erosion::counters() {
  if (!finished()) return {};
  std::map<std::string, std::int64_t> sums{{"lost", lost_ + loadOverTheEdge()}};
  std::int64_t& before = sums["before"];
  std::int64_t& ground = sums["ground"];
  std::int64_t& suspended = sums["suspended"];
  for (const int height : grounds_[0].all()) before += height;
  const Cells all = cells();
  for (const ivec4& cell : all.all()) {
    ground += cell.x;
    suspended += cell.y;
  }
  return sums;
}

std::vector<std::string> Erosion::notes() const {
  if (!forecast_) forecast_ = forecastOf(grounds_[0], layout_, settings_);
  return *forecast_;
}

void HostErosion::load(const Cells& cells) {
  keep(cells);
  stepsAtOnce_ = 1;
  overTheEdge_ = 0;
}

int HostErosion::takeSteps(const ErosionRules& rules, int most) {
  const int count = min(stepsAtOnce_, most);
  const Stopwatch clock;
  overTheEdge_ += step(rules, count);
  stepsAtOnce_ = clock.seconds() < 0.002 ? min(2 * count, 8) : max(count / 2, 1);
  return count;
}

}  // namespace brownian::erosion

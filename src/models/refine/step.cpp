#include "core/error.hpp"
#include "models/field_run.hpp"
#include "models/fixed_field.hpp"
#include "models/refine/refine.hpp"

namespace brownian::refine {
namespace {

struct Options {
  int factor = 1;
  double roughness = 0;
};

/// Takes one subdivision back: how far the map's own cell centres lie from the interpolation of its even samples, per
/// unit of the relief around them. A fractal keeps that ratio at the next scale down.
double measureRoughness(const Grid<int>& map) {
  std::int64_t missed = 0;
  std::int64_t relief = 0;
  forEach(Rect{{0, 0}, (map.size() + 1) / 2}.grown(-1, -2), [&](ivec2 cell) {
    const auto at = [&](int dx, int dy) { return map[2 * (cell + ivec2(dx, dy))]; };
    const int inner = at(0, 0) + at(1, 0) + at(0, 1) + at(1, 1);
    missed += abs(map[2 * cell + 1] - terrain::cubicMean(inner, CENTRE_SIDES(at), CENTRE_CORNERS(at)));
    relief += abs(at(0, 0) - at(1, 1)) + abs(at(1, 0) - at(0, 1));
  });
  constexpr double kTypical = 0.06;  // for maps too small to measure
  return relief == 0 ? kTypical : static_cast<double>(missed) / static_cast<double>(relief);
}

/// Puts back the original samples, whose last bits fixed point may have dropped.
class KeepingOriginals final : public FieldSource {
 public:
  KeepingOriginals(std::unique_ptr<FieldSource> refined, Grid<float> originals, float scale, int factor)
      : refined_(std::move(refined)), originals_(std::move(originals)), scale_(scale), factor_(factor) {}
  const FieldLayout& layout() const override { return refined_->layout(); }
  void read(const Rect& window, GridView<float> samples) override {
    refined_->read(window, samples);
    forEach({(window.low + factor_ - 1) / factor_, (window.high + factor_ - 1) / factor_},
            [&](ivec2 p) { *samples.from(p * factor_ - window.low).first = originals_[p] * scale_; });
  }

 private:
  std::unique_ptr<FieldSource> refined_;
  Grid<float> originals_;
  float scale_;
  int factor_;
};

FieldLayout refinedLayout(FieldLayout layout, const Settings& settings) {
  constexpr std::int64_t kMostSamples = std::int64_t{1} << 29;
  const int factor = settings.as<Options>().factor;
  for (int axis = 0; axis < 2; ++axis) {
    layout.size[axis] =
        layout.size[axis] == layout.period[axis] ? layout.size[axis] * factor : (layout.size[axis] - 1) * factor + 1;
  }
  if (Rect{{0, 0}, layout.size}.area() > kMostSamples) {
    throw InputError("--refine {} would make {}x{} samples; use a smaller factor or map, for at most {} in all.",
                     factor, layout.size.x, layout.size.y, kMostSamples);
  }
  layout.period *= factor;
  layout.spacing /= factor;
  layout.unitRange = false;
  return layout;
}

}  // namespace

std::unique_ptr<Run> startRefining(const HeightField& input, const Settings& settings, Backend backend,
                                   const MakeSource& makeSource) {
  const int factor = settings.as<Options>().factor;
  FixedField fixed(input);
  const FieldLayout layout = refinedLayout(fixed.layout, settings);

  constexpr double kMeanBell = 119.5;  // the mean of |bell()|
  const double gain =
      settings.as<Options>().roughness * measureRoughness(fixed.samples) * (Q8_ONE * Q8_ONE) / kMeanBell;
  terrain::Plan plan{
      .levels = terrain::blankLevels(seedOf(settings), streams::kRefineLevels, findMSB(factor), layout.period),
      .layout = layout};
  for (terrain::TerrainLevel& level : plan.levels) {
    level.cubic = 1;
    level.slopeGain = nearest(std::min(gain, 100.0));  // beyond this each level would be steeper than the last
  }
  plan.map = std::make_shared<Grid<int>>(std::move(fixed.samples));
  return std::make_unique<FieldRun>(
      std::make_unique<KeepingOriginals>(makeSource(std::move(plan)), input.samples, fixed.factor, factor), backend);
}

Step describe() {
  return {
      .name = "refine",
      .parameters =
          {
              {.name = "refine",
               .member = &Options::factor,
               .type = Type::PowerOfTwo,
               .initial = "1",
               .range = {1, 16},
               .unit = "times",
               .help =
                   "Multiply the resolution, adding detail as rough as the map's own; its samples keep their values"},
              {.name = "refine-roughness",
               .member = &Options::roughness,
               .initial = "1",
               .range = {0, 3},
               .help = "Multiplies the measured roughness; 0 only interpolates",
               .label = "Roughness"},
          },
      .suggested = "2",
      .resizes = true,
      .bytesPerSample = 4,
      .layoutFor = refinedLayout,
      .interpolateOnly = [](Settings& settings) { settings.as<Options>().roughness = 0; },
      .start =
          [](const HeightField& input, const Settings& settings, Backend backend) {
            return startRefining(input, settings, backend,
                                 [=](terrain::Plan plan) { return terrain::hostSource(std::move(plan), backend); });
          },
  };
}

}  // namespace brownian::refine

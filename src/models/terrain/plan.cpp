#include "models/terrain/plan.hpp"

#include "core/error.hpp"
#include "core/math/portable_math.hpp"

namespace brownian::terrain {
namespace {

/// How a shape bends the plain field. Strengths are in Q8.
struct Sculpting {
  int profile;
  double evenFraction;  ///< of the plain amplitude, kept below the profile's level whatever the slope
  int slopeGain;
  int gully;
  int crest;
  int fill;
  int terracing;
  dvec2 usualRange;  ///< in TERRAIN_UNIT
};

const std::map<Shape, Sculpting> kShapes{
    {Shape::Ridged, {PROFILE_RIDGED, 0.05, 12, 320, 210, 20, 0, {-0.5, 3.4}}},
    {Shape::Valleys, {PROFILE_VALLEYS, 0.03, 14, 300, 200, 60, 0, {-0.3, 3.6}}},
    {Shape::Islands, {PROFILE_ISLANDS, 0.05, 16, 320, 170, 30, 0, {-0.7, 3.0}}},
    {Shape::Terraces, {PROFILE_NONE, 0.05, 14, 300, 0, 0, 110, {-2, 2}}},
};

/// The subdivision at which a shape's profile is applied: early, so that its folds become whole ranges.
constexpr int kProfileDepth = 2;

int amplitudeOf(double deviation) { return nearest(deviation * TERRAIN_UNIT * Q8_ONE / double{BELL_DEVIATION}); }

/// The deviation falls by 2^(-hurst/2) each half step, and all of them together give the field a deviation near 1.
void displace(std::vector<TerrainLevel>& levels, double hurst) {
  const double ratio = portable::exp2(-hurst / 2);
  double variance = 0;
  for (std::size_t half = 0; half < 2 * levels.size() - 1; ++half) variance = 1 + variance * ratio * ratio;
  double deviation = std::sqrt(1.8 / variance);  // interpolation averages away nearly half of each variance
  levels.back().centreAmplitude = amplitudeOf(deviation);
  for (auto level = levels.rbegin() + 1; level != levels.rend(); ++level) {
    level->centreAmplitude = amplitudeOf(deviation *= ratio);
    level->edgeAmplitude = amplitudeOf(deviation *= ratio);
  }
}

void applyShape(Plan& plan, const Sculpting& shape, double hurst) {
  const int profileLevel = max(plan.top() - kProfileDepth, 0);
  const double roughness = portable::exp2(2 * (0.8 - hurst));
  double gully = std::min(shape.gully * roughness, 400.0);
  for (int index = min(profileLevel, plan.top() - 1); index >= 0; --index) {
    TerrainLevel& level = plan.levels[index];
    level.sculpted = 1;
    if (index == profileLevel) {
      level.profile = shape.profile;
      continue;
    }
    level.centreAmplitude = nearest(level.centreAmplitude * shape.evenFraction);
    level.edgeAmplitude = nearest(level.edgeAmplitude * shape.evenFraction);
    level.slopeGain = nearest(shape.slopeGain * roughness);
    level.gully = nearest(gully);
    gully *= 0.89;  // each finer level's gullies are weaker, so that the large ones stand out
    level.crest = index == 0 ? shape.crest / 2 : shape.crest;
    level.fill = shape.fill;
    level.terracing = index < 4 ? shape.terracing : 0;
  }
  plan.usualRange = shape.usualRange;
}

/// The world has the ranges and the valleys. Subdivision adds spurs and gullies in proportion to the slope, so plains
/// stay level.
void addContinents(Plan& plan, const Options& options, std::uint64_t seed) {
  constexpr int kSmallest = 256;
  constexpr int kLargest = 4096;
  if (options.wrap)
    throw InputError(
        "--shape continents has no end, and cannot tile; leave out --wrap, or use --carve 1 on another shape.");
  if (options.featureSize < kSmallest || options.featureSize > kLargest) {
    throw InputError("--shape continents cannot have --feature-size {}; use {} to {}, and --spacing for other scales.",
                     options.featureSize, kSmallest, kLargest);
  }
  plan.world = std::make_shared<continents::World>(seed, 1 << -plan.stageOf(0));
  plan.layout.scale *= double{TERRAIN_UNIT} / continents::kQuarter;
  plan.usualRange = {-0.3, 6.2};
  // Strengths are in Q8.
  constexpr double kSlopeGain = 12, kGully = 225, kDeepestGully = 400, kGullyPerLevel = 0.89;
  constexpr int kCrest = 140, kFill = 80;
  const double roughness = portable::exp2(2 * (0.8 - options.hurst));
  double gully = std::min(kGully * roughness, kDeepestGully);
  for (int index = plan.top() - 1; index >= 0; --index, gully *= kGullyPerLevel) {
    TerrainLevel& level = plan.levels[index];
    level.sculpted = 1;
    level.slopeGain = nearest(kSlopeGain * roughness);
    level.gully = nearest(gully);
    level.crest = index == 0 ? kCrest / 2 : kCrest;
    level.fill = kFill;
  }
}

}  // namespace

std::vector<TerrainLevel> blankLevels(std::uint64_t seed, uint firstStream, int count, ivec2 period) {
  INVARIANT(count >= 0);
  std::vector<TerrainLevel> levels(count + 1);
  for (int index = 0; index <= count; ++index) {
    // Streams count from the top, so a larger feature size magnifies the same landscape.
    const uint stream = firstStream + 4 * (count - index);
    levels[index] = {.centreKey = streamKey(seed, stream),
                     .acrossKey = streamKey(seed, stream + 1),
                     .downKey = streamKey(seed, stream + 2),
                     .gullyKey = streamKey(seed, stream + 3),
                     .period = period,
                     .parentPeriod = (period + 1) / 2};
    period = levels[index].parentPeriod;
  }
  return levels;
}

Plan makePlan(const Settings& settings) {
  const auto& options = settings.as<Options>();
  const ivec2 size = options.size;
  // An odd size is a grid of vertices, whose last row and column repeat the first.
  const ivec2 period = options.wrap ? glm::max(size & ~1, 1) : ivec2(0);
  const int count = options.levelCount();
  const double scale = options.relief / (4 * TERRAIN_UNIT);
  Plan plan{.levels = blankLevels(seedOf(settings), streams::kTerrainLevels, count, period),
            .layout = {.size = size, .spacing = dvec2(options.spacing), .scale = scale, .period = period},
            .origin = options.origin,
            .usualRange = {-2, 2}};
  // A wrapped field repeats, so this is the same window. A far origin would overflow in subdividedIndex.
  plan.origin = {wrapIndex(plan.origin.x, period.x), wrapIndex(plan.origin.y, period.y)};
  if (options.shape == Shape::Continents) {
    addContinents(plan, options, seedOf(settings));
  } else {
    displace(plan.levels, options.hurst);
    if (options.shape != Shape::Plain) applyShape(plan, kShapes.at(options.shape), options.hurst);
  }
  plan.usualRange *= TERRAIN_UNIT * scale;

  const int shown = settings.as<Subdivision>().levels.value_or(count);
  for (int index = 0; index < count; ++index) {
    TerrainLevel& level = plan.levels[index];
    if (index < count - shown) level = {.period = level.period, .parentPeriod = level.parentPeriod};
    level.cubic = options.interpolation == Interpolation::Cubic ? 1 : 0;
  }
  return plan;
}

Grid<int> Plan::lattice(int level, const Rect& window) const {
  if (world) return world->heights(stageOf(level), window);
  const TerrainLevel& coarsest = levels.back();
  return tabulate(window.size(), [&](ivec2 p) {
    p += window.low;
    const ivec2 wrapped(wrapIndex(p.x, coarsest.period.x), wrapIndex(p.y, coarsest.period.y));
    if (map) return map->clamped(wrapped - mapCorner);
    const uvec2 at = uvec2(wrapped) << static_cast<uint>(level - top());
    return displacement(draw(itemKey(coarsest.centreKey, at.y), at.x), coarsest.centreAmplitude);
  });
}

void Plan::prepare(int level, const Rect& window) const {
  const int depth = max(top() - level, 0);
  if (world) world->prepare(stageOf(level + depth), {window.low >> depth, (window.high >> depth) + 1});
}

Footprint::Footprint(const TerrainLevel& level, const Rect& window) {
  const Rect read = window.grown(level.sculpted, level.sculpted);
  for (int axis = 0; axis < 2; ++axis) {
    subdivided.low[axis] = subdividedIndex(read.low[axis], level.period[axis]);
    subdivided.high[axis] = subdividedIndex(read.high[axis] - 1, level.period[axis]) + 1 + (level.period[axis] & 1);
  }
  cells = {subdivided.low >> 1, (subdivided.high + 1) >> 1};
  centres = cells.grown(1 + level.cubic, level.cubic);
  parent = centres.grown(level.cubic, 1 + level.cubic);
}

}  // namespace brownian::terrain

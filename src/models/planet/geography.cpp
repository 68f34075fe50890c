#include "models/planet/geography.hpp"

#include "core/system/parallel.hpp"
#include "models/planet/lattices.hpp"

namespace brownian::planet {
namespace {

/// The members of a Locale that differ between landforms.
constexpr Locale kPlains{.steepness = 0.011F,
                         .folding = 0.3F,
                         .streamArea = 1.0F,
                         .plateau = 420,
                         .compression = 0.5F,
                         .wallSlope = 0.055F,
                         .floorWidth = 14,
                         .cirqueRadius = 2500,
                         .troughRadius = 4000,
                         .ravines = 0.7F,
                         .creep = 1};
constexpr Locale kHills{.steepness = 0.068F,
                        .folding = 0.7F,
                        .streamArea = 0.8F,
                        .plateau = 750,
                        .compression = 0.4F,
                        .wallSlope = 0.28F,
                        .floorWidth = 8,
                        .cirqueRadius = 200,
                        .troughRadius = 500,
                        .ravines = 0.5F,
                        .creep = 0.9F};
constexpr Locale kAlpine{.steepness = 0.31F,
                         .troughs = 0.02F,
                         .folding = 0.9F,
                         .streamArea = 1.6F,
                         .plateau = 5200,
                         .compression = 0.55F,
                         .wallSlope = 0.63F,
                         .floorWidth = 8,
                         .cirqueRadius = 380,
                         .troughRadius = 1000,
                         .ravines = 0.5F,
                         .aretes = 0.9F};
constexpr Locale kFjords{.steepness = 0.62F,
                         .troughs = 1,
                         .folding = 0.6F,
                         .streamArea = 3,
                         .plateau = 900,
                         .compression = 0.2F,
                         .wallSlope = 1.1F,
                         .floorWidth = 15,
                         .cirqueRadius = 800,
                         .troughRadius = 700,
                         .ravines = 0.3F,
                         .creep = 0.3F};
constexpr Locale kCanyons{.steepness = 0.36F,
                          .folding = 0.35F,
                          .streamArea = 1.2F,
                          .plateau = kCanyonRim,
                          .compression = 0.05F,
                          .wallSlope = 0.62F,
                          .floorWidth = 2,
                          .cirqueRadius = 100,
                          .troughRadius = 100,
                          .ravines = 0.35F,
                          .creep = 0.2F,
                          .strata = 1};
constexpr Locale kErg{.steepness = 0.006F,
                      .folding = 0.1F,
                      .streamArea = 1.5F,
                      .plateau = 420,
                      .compression = 0.5F,
                      .wallSlope = 0.025F,
                      .floorWidth = 14,
                      .cirqueRadius = 4000,
                      .troughRadius = 4000,
                      .creep = 1,
                      .dunes = 1};

/// The members of a struct that holds only floats.
template <class Numbers>
using FloatsOf = std::array<float, sizeof(Numbers) / sizeof(float)>;

KERNEL Locale blended(const Locale& a, const Locale& b, float weight) {
  auto mixed = std::bit_cast<FloatsOf<Locale>>(a);
  const auto other = std::bit_cast<FloatsOf<Locale>>(b);
  KEPT_A_LOOP
  for (std::size_t i = 0; i < mixed.size(); ++i) mixed[i] = lerp(mixed[i], other[i], weight);
  return std::bit_cast<Locale>(mixed);
}

int coarsestLevelOf(const Chart& chart) {
  constexpr double kMostPoints = 200;  // along the side of a square
  int level = kStreamLevel + 1;
  while (chart.side() / spacingOf(level) > kMostPoints) ++level;
  return level;
}

Rect pointsOver(const Chart& chart, int level) {
  const ivec2 half = glm::ceil(dvec2(1, 0.5) * chart.side() / spacingOf(level));
  return {-half, half + 1};
}

}  // namespace

float Locale::iceSurface() const {
  constexpr float kThickest = 2900, kAtMargin = -700;  // its profile is a parabola, as for perfectly plastic ice
  return kAtMargin + (kThickest - kAtMargin) * sqrt(std::max(iceSheet, 0.0F)) - (iceSheet > 0 ? 0.0F : 1e5F);
}

Geography::Geography(std::uint64_t seed, double radius, double ocean)
    : seed_(seed),
      radius_(radius),
      tectonics_(seed, radius, ocean),
      coarsest_(coarsestLevelOf(chart())),
      points_(pointsOver(chart(), coarsest_)),
      crusts_(tabulateInRows(points_.size(), [&](ivec2 p) { return tectonics_.at(directionOf(p)); })),
      climate_(seed, [&](dvec3 direction) { return interpolated(crusts_, chart().placeOf(direction)); }),
      settings_(tabulateInRows(points_.size(), [&](ivec2 p) {
        constexpr double kPatchFrequency = 9;
        const dvec3 direction = directionOf(p);
        const vec2 weather = climate_.at(direction);
        return Setting{weather.x, weather.y, fractalAt(key(streams::kPlanetPatches), kPatchFrequency * direction, 3),
                       static_cast<float>(chart().scaleAt(direction))};
      })) {}

dvec3 Geography::directionOf(ivec2 inMap) const {
  // Points beyond the rim take the ocean on it, and not the land that repeats there.
  const dvec2 half = chart().side() * dvec2(1, 0.5);
  return chart().directionAt(glm::clamp(dvec2(points_.low + inMap) * spacingOf(coarsest_), -half, half));
}

/// A quadratic B-spline, which has no creases and never overshoots.
template <class Numbers>
FLATTENED Numbers Geography::interpolated(const Grid<Numbers>& map, dvec2 place) const {
  const dvec2 inMap = place / spacingOf(coarsest_) - dvec2(points_.low), middle = glm::floor(inMap + 0.5);
  const vec2 part = inMap - middle + 0.5, before = (1.0F - part) * (1.0F - part) / 2.0F, after = part * part / 2.0F;
  const std::array weights{before, 1.0F - before - after, after};
  FloatsOf<Numbers> sum{};
  forEach({{0, 0}, {3, 3}}, [&](ivec2 p) {
    const auto point = std::bit_cast<FloatsOf<Numbers>>(map.clamped(ivec2(middle) + p - 1));
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += weights[p.x].x * weights[p.y].y * point[i];
  });
  return std::bit_cast<Numbers>(sum);
}

Crust Geography::crustAt(dvec2 place) const {
  // The coasts' noise goes on below what the coarsest level holds.
  constexpr double kLongest = 0.03;  // in radii
  constexpr float kPersistence = 0.62F;
  Crust crust = interpolated(crusts_, place);
  const uvec2 coasts = key(streams::kPlanetContinents);
  float amplitude = 0.1F;
  place /= kLongest * radius_;
  for (int octave = findMSB(static_cast<int>(2 * kLongest * radius_ / kLocaleSpacing)); octave > 0; --octave) {
    crust.land += amplitude * noiseAt(coasts, place);
    place = 2.0 * dvec2(place.y, -place.x) + 0.37;
    amplitude *= kPersistence;
  }
  return crust;
}

Locale Geography::localeAt(dvec2 place) const {
  constexpr float kLowstand = -120, kOverdeepening = -430;  // of the sea in the last ice age, and of glaciers' troughs
  constexpr float kAbyss = 4300, kTrench = 3500, kRidge = 1900, kHillsOfAbyss = 500;
  constexpr double kShelf = 0.011;  // its usual width, in radii
  const Crust crust = crustAt(place);
  const auto [temperature, rain, patches, scale] = interpolated(settings_, place);
  const float humidity = humidityOf(temperature, rain);

  const float fjords = ramp(8, 3, temperature) * ramp(0.4F, 0.15F, crust.land) * ramp(0.25F, 0.7F, crust.hills);
  const float canyons = ramp(0.75F, 0.5F, humidity) * ramp(0.05F, 0.5F, crust.upland);
  const float erg = ramp(0.045F, 0.025F, humidity) * ramp(0.55F, 0.35F, crust.hills) * ramp(-0.35F, -0.2F, patches) *
                    ramp(0.04F, 0.1F, crust.land);
  Locale locale = blended(blended(kPlains, kHills, crust.hills * crust.hills), kErg, erg);
  locale.plateau += 900 * crust.upland;
  locale.steepness *= 1 + crust.upland;
  locale = blended(blended(locale, kCanyons, canyons), kAlpine, ramp(0.05F, 0.85F, crust.orogeny));
  locale = blended(locale, kFjords, fjords * (1 - 0.35F * crust.orogeny));

  locale.land = crust.land;
  locale.scale = scale;
  locale.strike = crust.strike;
  locale.seaDepth = ramp(0, -0.22F, crust.land) *
                    (kAbyss + kTrench * crust.trench - kRidge * crust.rift + kHillsOfAbyss * patches) *
                    (0.75F + 0.25F * ramp(-0.2F, -1, crust.land));
  locale.baseLevel = kLowstand + kOverdeepening * fjords;
  locale.shelfGradient = -kLowstand / (static_cast<float>(kShelf * radius_) * roughExp(1.2F * patches));
  locale.temperature = temperature;
  locale.runoff = rain / 1000 * ramp(0.15F, 1, humidity) * ramp(-13, -8, temperature);
  locale.plateau *= roughExp(0.25F * patches * (1 - locale.strata));
  locale.strata = ramp(0.5F, 0.9F, locale.strata);
  locale.iceSheet = std::min((-9 - temperature) / 11, 2.5F * crust.land);
  // The chart stretches lengths, so its slopes must be gentler or steeper for the true ones to be right.
  locale.steepness *= locale.scale;
  locale.wallSlope *= locale.scale;
  locale.shelfGradient = std::min(locale.shelfGradient, locale.wallSlope / 3);
  return locale;
}

Locales::Locales(const Geography& geography, const Rect& window, double spacing)
    : spacing_(std::max(spacing, kLocaleSpacing)),
      points_{glm::floor(dvec2(window.low) * spacing / spacing_),
              glm::floor(dvec2(window.high - 1) * spacing / spacing_) + 2.0},
      locales_(tabulateInRows(points_.size(),
                              [&](ivec2 p) { return geography.localeAt(dvec2(points_.low + p) * spacing_); })) {}

Locale Locales::at(dvec2 place) const {
  const dvec2 inGrid = glm::max(place / spacing_ - dvec2(points_.low), 0.0);
  const ivec2 low = inGrid;
  const vec2 part = inGrid - dvec2(low);
  const auto row = [&](int dy) {
    return blended(locales_.clamped(low + ivec2(0, dy)), locales_.clamped(low + ivec2(1, dy)), part.x);
  };
  return blended(row(0), row(1), part.y);
}

bool Locales::hasLand() const {
  return std::ranges::any_of(locales_.all(), [](const Locale& locale) { return locale.land > 0; });
}

namespace {
constexpr double kFoldWidth = 6500, kFoldLength = 30000;
}

Hardness::Hardness(const Geography& geography, double spacing)
    : key_(geography.key(streams::kPlanetHardness)), weight_(ramp(1, 0.4F, static_cast<float>(spacing / kFoldWidth))) {}

float Hardness::at(dvec2 place, const Locale& locale) const {
  if (weight_ == 0) return 1;
  const dvec3 inFolds(place / kFoldLength, locale.strike / kFoldWidth + 0.6 * noiseAt(key_, place / (2 * kFoldWidth)));
  return roughExp(weight_ * locale.folding * solidNoiseAt(key_, inFolds));
}

}  // namespace brownian::planet

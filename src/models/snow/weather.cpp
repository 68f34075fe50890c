// From the few controls of the weather to the paper's seven parameters. The mapping is ours: it runs through the
// paper's figures 9 and 12, where the habit goes from ferns to plates as rho falls, or as mu and beta rise.
#include "models/snow/snow.hpp"

namespace brownian::snow {
namespace {

/// How far the weather strays from the controls, for a variety of 1.
struct Excursion {
  double humidity = 0;
  double facets = 0;
  double hollows = 0;  ///< how readily hollows fill with thin ice
};

/// Spells that favour plates take turns with spells that favour branches. A crystal starts as a plate, as real ones do.
/// Slight changes from stage to stage leave the ribs.
std::array<Excursion, WEATHER_STAGES> pathOf(std::uint64_t seed) {
  const uvec2 key = streamKey(seed, streams::kSnowWeather);
  uint draws = 0;
  const auto between = [&](double low, double high) {
    return low + (high - low) * highHalf(draw(key, draws++)) / Q16_ONE;
  };
  std::array<Excursion, WEATHER_STAGES> path;
  const double usualFacets = between(-0.35, 0.25), usualHollows = between(-0.5, 0.7);
  bool faceted = true;
  for (int stage = 0; stage < WEATHER_STAGES; faceted = !faceted) {
    const int end = min(stage + nearest(faceted ? between(6, 16) : between(6, 22)), WEATHER_STAGES);
    const double humidity = between(-0.3, 0.3), facets = faceted ? between(0.5, 1.1) : between(-0.6, 0.1);
    // Later, thin ice would fill the gaps between all the side branches, so few spells have it.
    const double hollows = stage == 0 ? between(0.8, 2) : std::max(usualHollows + between(-0.7, 0.7), 0.0);
    for (; stage < end; ++stage) path[stage] = {humidity, usualFacets + facets + between(-0.1, 0.1), hollows};
  }
  return path;
}

Weather weatherOf(const Options& options, const Excursion& excursion, double reach) {
  const double humidity = std::clamp(options.humidity + options.variety * excursion.humidity, 0.0, 1.0);
  const double facets = std::clamp(options.facets + options.variety * excursion.facets, 0.0, 1.0);
  // Thin ice that spreads from the hollows makes plates far sooner than firm sides alone would.
  const double hollows =
      std::min(std::max(options.facets - 0.75, 0.0) / 0.2 + options.variety * excursion.hollows, 1.2);
  const double rho = 0.42 + 0.3 * humidity;
  // Beyond this limit growth all but stops. The limit falls as the crystal uses up the vapour.
  const double habit = std::min(0.7 * facets - 0.1 - 0.3 * (humidity - 0.5), 0.5 - 0.16 * reach * reach);
  const double firmness = std::max(habit + 2 * (rho - 0.42), -0.2);
  const auto mass = [](double value) { return nearest(value * UNIT_MASS); };
  const auto fraction = [](double value) { return static_cast<uint>(value * 0x1p32); };
  return {.rho = mass(options.rho.value_or(rho)),
          .beta = mass(options.beta.value_or(1.2 + 0.35 * firmness)),
          .alpha = mass(options.alpha.value_or(0.08 + 0.1 * hollows)),
          .theta = mass(options.theta.value_or(0.008 + 0.065 * hollows)),
          .kappa = fraction(options.kappa.value_or(0.003)),
          .mu = fraction(options.mu.value_or(0.03 + 0.08 * firmness)),
          .gamma = fraction(options.gamma.value_or(0.00005)),
          .sigma = fraction(options.noise)};
}

}  // namespace

WeatherTable weatherTableFor(const Options& options, std::uint64_t seed) {
  const std::array<Excursion, WEATHER_STAGES> path = pathOf(seed);
  WeatherTable weatherTable;
  for (int stage = 0; stage < WEATHER_STAGES; ++stage)
    weatherTable[stage] = weatherOf(options, path[stage], static_cast<double>(stage) / WEATHER_STAGES);
  return weatherTable;
}

}  // namespace brownian::snow

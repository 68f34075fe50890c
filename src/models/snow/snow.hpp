#pragma once

#include "models/model.hpp"

namespace brownian::snow {

KERNEL uint highProduct(uint a, uint b) { return static_cast<uint>(std::uint64_t{a} * b >> 32); }
#include "kernels/snow.glsl"
static_assert(UNIT_MASS == SnowCrystal::kUnitMass);

struct Options {
  int size = 0;
  int ticks = 0;
  double humidity = 0;
  double facets = 0;
  double variety = 0;
  double noise = 0;
  // The paper's own parameters, each of which overrides what the weather gives.
  std::optional<double> rho, beta, alpha, theta, kappa, mu, gamma;
};

inline Steerable steerable() { return {&Options::humidity, &Options::facets}; }

/// The weather at each stage of the crystal's reach.
using WeatherTable = std::array<Weather, WEATHER_STAGES>;
WeatherTable weatherTableFor(const Options& options, std::uint64_t seed);

/// What the backends share: when the weather changes, and when the run ends.
class Flake : public Run {
 public:
  int done() const final { return state.tick; }
  int total() const final { return settings_.as<Options>().ticks; }
  std::string stopReason() const final;
  bool mayStopEarly() const final { return true; }
  std::map<std::string, std::int64_t> counters() final;
  void steer(const Settings& settings) final;

 protected:
  /// Without noise a backend may keep one wedge of the twelve, if it is `folding`.
  Flake(const Settings& settings, bool folding);

  /// Call before each tick. True if `weatherTable` is new.
  bool followChanges(int tick);
  /// On the host: counts the tick, and sets its weather.
  void beginTick();
  /// A cell before the first tick.
  ivec4 firstCell(ivec2 cell) const;
  /// With no water in it.
  SnowCrystal blankCrystal() const;

  SnowRules rules{};
  SnowState state{};
  WeatherTable weatherTable{};

 private:
  Settings settings_;
  int nextChange_ = 0;  ///< the tick after which `weatherTable` must be made again
};

std::unique_ptr<Run> startReference(const Settings& settings);
std::unique_ptr<Run> startCpu(const Settings& settings);

}  // namespace brownian::snow

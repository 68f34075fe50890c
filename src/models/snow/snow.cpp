#include "models/snow/snow.hpp"

#include <fmt/format.h>

namespace brownian::snow {

Flake::Flake(const Settings& settings, bool folding) : settings_(settings) {
  const auto& options = settings.as<Options>();
  const int radius = options.size / 2;
  rules = {.noiseKey = streamKey(seedOf(settings), streams::kSnowNoise),
           .radius = radius,
           .lastReach = radius * 3 / 4,
           .folded = folding && options.noise == 0 ? 1 : 0};
  state.weather = weatherTableFor(options, seedOf(settings))[0];
}

void Flake::steer(const Settings& settings) {
  settings_ = settings;
  nextChange_ = 0;
}

bool Flake::followChanges(int tick) {
  if (tick < nextChange_) return false;
  weatherTable = weatherTableFor(settingsAt(settings_, steerable(), tick).as<Options>(), seedOf(settings_));
  nextChange_ = kNoLimit;
  for (const Change& change : settings_.as<Changes>().list) {
    if (change.at > tick) nextChange_ = min(nextChange_, change.at);
  }
  return true;
}

void Flake::beginTick() {
  followChanges(state.tick++);
  state.rhoBefore = std::exchange(state.weather, weatherTable[weatherStage(rules, state.reach)]).rho;
}

ivec4 Flake::firstCell(ivec2 cell) const {
  if (cell == ivec2(0)) return {0, 0, UNIT_MASS, 1};
  return {inWorld(rules, cell) ? state.weather.rho : 0, 0, 0, 0};
}

SnowCrystal Flake::blankCrystal() const {
  return {settings_.as<Options>().size, 0, Grid<ivec4>(ivec2(2 * halfSide(rules) + 1))};
}

std::string Flake::stopReason() const {
  if (done() >= total() || state.reach < rules.lastReach) return {};
  return fmt::format("The crystal is fully grown at tick {}; a greater size gives it more room.", done());
}

std::map<std::string, std::int64_t> Flake::counters() {
  const auto cells = std::get<SnowCrystal>(result()).cells.all();
  return {{"cells", std::ranges::count_if(cells, [](ivec4 cell) { return cell.w != 0; })}, {"reach", state.reach}};
}

}  // namespace brownian::snow

// A snow crystal, as Gravner and Griffeath define it in "Modeling snow crystal growth II" (2008). Every cell of the
// lattice is computed, so that its symmetry is a result and not an assumption.
#include "models/snow/snow.hpp"

namespace brownian::snow {
namespace {

class PlainFlake final : public Flake {
 public:
  explicit PlainFlake(const Settings& settings)
      : Flake(settings, false), result_(blankCrystal()), halfway_(blankCrystal()) {
    setEachCell(crystal(), [&](ivec2 cell) { return firstCell(cell); });
  }

  void advance(int /*limit*/) override {
    beginTick();
    setEachCell(halfway_, [&](ivec2 cell) { return diffuseAndFreeze(crystal(), cell); });
    setEachCell(crystal(), [&](ivec2 cell) { return attachOrMelt(halfway_, cell); });
  }
  const Result& result() override {
    crystal().reach = state.reach;
    return result_;
  }

 private:
  SnowCrystal& crystal() { return std::get<SnowCrystal>(result_); }

  template <class Make>
  void setEachCell(SnowCrystal& lattice, Make make) {
    forEach(lattice.cells.rect(), [&](ivec2 p) {
      if (inWorld(rules, p - lattice.centre())) lattice.cells[p] = make(p - lattice.centre());
    });
  }

  ivec4 diffuseAndFreeze(const SnowCrystal& before, ivec2 at) const {
    ivec4 cell = before.at(at);
    if (cell.w != 0) return cell;
    const int given = seventhOf(cell.x);
    bool besideCrystal = false;
    for (int which = 0; which < 6; ++which) {
      const ivec2 other = at + neighbourOffset(which);
      const ivec4 neighbour = before.at(other);
      besideCrystal |= neighbour.w != 0;
      if (neighbour.w == 0 && inWorld(rules, other)) cell.x += seventhOf(neighbour.x) - given;
    }
    return besideCrystal ? frozen(cell, state.weather) : cell;
  }

  ivec4 attachOrMelt(const SnowCrystal& before, ivec2 at) {
    ivec4 cell = before.at(at);
    if (cell.w != 0) return cell;
    int neighbours = 0, vapour = 0;
    for (int which = 0; which < 6; ++which) {
      const ivec4 neighbour = before.at(at + neighbourOffset(which));
      neighbours += neighbour.w != 0 ? 1 : 0;
      vapour += neighbour.x;
    }
    if (neighbours > 0 && attaches(cell.y, neighbours, vapour, state.weather)) {
      state.reach = max(state.reach, stepsFromSeed(at));
      return attached(cell, state.tick);
    }
    cell = melted(cell, state.weather);
    if (state.weather.sigma != 0) cell.x = noisy(cell.x, state.weather.sigma, itemKey(rules.noiseKey, state.tick), at);
    cell.x = humidified(cell.x, state.weather.rho, state.rhoBefore);
    return cell;
  }

  Result result_;
  SnowCrystal halfway_;  ///< after freezing
};

}  // namespace

std::unique_ptr<Run> startReference(const Settings& settings) { return std::make_unique<PlainFlake>(settings); }

}  // namespace brownian::snow

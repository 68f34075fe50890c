#include "models/dla/planning.hpp"

#include "core/error.hpp"
#include "core/math/portable_math.hpp"
#include "models/dla/container.hpp"
#include "models/dla/mirrors.hpp"
#include "models/dla/seeds.hpp"

namespace brownian::dla {
namespace {

/// Plain clusters of this many reach about two thirds of the way to its edge.
constexpr int kMostInSmallWorld = 1 << 24;

/// Truncated, so that no vector is longer than 1 and no jump leaves its sphere.
ivec4 fixedUnit(dvec3 unit) { return {unit * double{Q15_ONE}, 0}; }

void setDrift(Plan& plan, const Drift& drift, dvec3 towards) {
  plan.rules.driftMode = static_cast<int>(drift.mode);
  plan.rules.drift = nearest(drift.strength * Q15_ONE);
  if (plan.rules.drift == 0 || plan.rules.driftMode != DRIFT_DIRECTION) return;
  if (plan.seeds.dimensions == 2) towards.z = 0;
  if (glm::length(towards) < 1e-9) throw InputError("--drift-direction has no length; use a direction such as 0,-1,0.");
  plan.rules.driftDirection = fixedUnit(towards / glm::length(towards));
}

void setCrystal(DlaRules& rules, const Options& options) {
  // With less, a walker would have too many neighbours to look at in one dispatch.
  constexpr double kLeastInSpace = 0.25;
  if (options.crystal != Crystal::None)
    rules.crystal = options.crystal == Crystal::Hexagonal ? CRYSTAL_HEXAGONAL : CRYSTAL_CUBIC;
  const double advance = options.advance();
  if (options.dimensions == 3 && advance < kLeastInSpace)
    throw InputError("--noise-reduction {} is too small for 3D; use at least {}.", advance, kLeastInSpace);
  rules.advance = nearest(advance * DIAMETER) * (Q15_ONE / DIAMETER);
  rules.mirror = options.mirror ? 1 : 0;
}

}  // namespace

std::vector<ivec4> directionTable(int dimensions) {
  std::vector<ivec4> table;
  for (int i = 0; i < DIRECTIONS / 2; ++i) {
    table.push_back(fixedUnit(dimensions == 2 ? dvec3(portable::unitVector((i + 0.5) / DIRECTIONS), 0)
                                              : portable::spherePoint(i, DIRECTIONS / 2)));
    table.push_back(-table.back());
  }
  return table;
}

Plan makePlan(const Settings& settings) {
  const auto& options = settings.as<Options>();
  Plan plan{.rules = {.key = streamKey(seedOf(settings), streams::kDlaWalkers),
                      .minimumStep = nearest(options.step * DIAMETER),
                      .stickiness = nearest(options.stickiness * Q16_ONE)},
            .seeds = {options.dimensions, {}},
            .particles = options.particles,
            .probes = options.probes,
            .probeKey = streamKey(seedOf(settings), streams::kDlaProbes),
            .directions = directionTable(options.dimensions)};
  plan.rules.largeWorld = options.particles > kMostInSmallWorld ? 1 : 0;
  setCrystal(plan.rules, options);
  std::vector<Stroke> strokes = strokesIn(settings);
  if (options.dimensions == 3 && !std::exchange(strokes, {}).empty())
    plan.notes.emplace_back("Strokes are flat, and do nothing in 3D.");
  const std::optional<Container> container = containerOf(options, strokes, plan.notes);
  placeSeeds(plan, options, strokes, container ? &*container : nullptr);
  if (container) enclose(plan, *container);
  if (options.mirror) checkMirrors(plan);
  plan.rules.patience = patienceFor(plan.rules.source, options.stickiness);
  setDrift(plan, settings.as<Drift>(), options.driftDirection);
  return plan;
}

}  // namespace brownian::dla

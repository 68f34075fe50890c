#include "models/dla/growth.hpp"

#include <numbers>

#include "core/error.hpp"
#include "core/portable_math.hpp"

namespace brownian::dla {
namespace {

/// Truncated, so that no vector is longer than 1 and no jump leaves its sphere.
ivec4 fixedUnit(dvec3 unit) { return {unit * double{Q15_ONE}, 0}; }

/// In opposite pairs, so that walks have no mean drift.
std::vector<ivec4> directionTable(int dimensions) {
  std::vector<ivec4> table;
  for (int i = 0; i < DIRECTIONS / 2; ++i) {
    table.push_back(fixedUnit(dimensions == 2 ? dvec3(portable::unitVector((i + 0.5) / DIRECTIONS), 0)
                                              : portable::spherePoint(i, DIRECTIONS / 2)));
    table.push_back(-table.back());
  }
  return table;
}

/// Seeds lie on a shape `size` diameters across, too close for a walker to pass between but never overlapping.
class SeedLayout {
 public:
  SeedLayout(Plan& plan, double size) : plan_(plan), size_(size) {}

  void circle(int count) {
    for (int i = 0; i < count; ++i) {
      const dvec2 p = portable::unitVector(static_cast<double>(i) / count) * (size_ / 2);
      add(flat() ? dvec3(p, 0) : dvec3(p.x, 0, p.y));
    }
  }
  void rows(bool square) {
    const int count = static_cast<int>(size_);
    const double first = (1 - count) / 2.0;
    forEach({{0, 0}, {count, square ? count : 1}}, [&](ivec2 p) { add({first + p.x, 0, square ? first + p.y : 0}); });
    plan_.rules.wall = count * DIAMETER / 2;
  }
  void enclosure() {
    if (flat()) return circle(static_cast<int>(size_ * std::numbers::pi / 1.05));
    const int count = static_cast<int>(size_ * size_ * 2.3);
    for (int i = 0; i < count; ++i) add(portable::spherePoint(i, count) * (size_ / 2));
  }

 private:
  bool flat() const { return plan_.seeds.dimensions == 2; }
  void add(dvec3 p) {
    if (std::ssize(plan_.seeds.particles) == plan_.particles) {
      throw InputError("--particles {} is fewer than the seeds that it counts; raise it, or lower --seed-size {}.",
                       plan_.particles, size_);
    }
    plan_.seeds.particles.emplace_back(nearest(p.x * DIAMETER), nearest(p.y * DIAMETER), nearest(p.z * DIAMETER), -1);
  }

  Plan& plan_;
  double size_;
};

void placeSeeds(Plan& plan, const Options& options) {
  const SeedShape shape = options.growFrom;
  const bool flat = plan.seeds.dimensions == 2;
  if (shape == SeedShape::Point) {
    plan.seeds.particles = {{0, 0, 0, -1}};
    return;
  }

  const double roomy = flat ? 2.5 * std::sqrt(plan.particles) : std::min(std::sqrt(plan.particles) / 3, 400.0);
  const double size = options.seedSize.value_or(max(static_cast<int>(roomy), 8));
  if (!flat && size > 2000) throw InputError("--seed-size {} is too large for 3D; use at most 2000.", size);
  SeedLayout layout(plan, size);
  if (shape == SeedShape::Points) {
    if (options.seedCount > 3 * size) {
      throw InputError("{} seeds do not fit on a circle {} across; raise --seed-size.", options.seedCount, size);
    }
    layout.circle(options.seedCount);
  } else if (shape == SeedShape::Line || shape == SeedShape::Floor) {
    layout.rows(shape == SeedShape::Floor && !flat);
    if (shape == SeedShape::Floor) plan.rules.source = SOURCE_ABOVE;
  } else {
    layout.enclosure();
    plan.rules.source = SOURCE_CENTRE;
  }
}

void setDrift(Plan& plan, const Drift& drift, dvec3 towards) {
  plan.rules.driftMode = static_cast<int>(drift.mode);
  plan.rules.drift = nearest(drift.strength * Q15_ONE);
  if (plan.rules.drift == 0 || plan.rules.driftMode != DRIFT_DIRECTION) return;
  if (plan.seeds.dimensions == 2) towards.z = 0;
  if (glm::length(towards) < 1e-9) throw InputError("--drift-direction has no length; use a direction such as 0,-1,0.");
  plan.rules.driftDirection = fixedUnit(towards / glm::length(towards));
}

}  // namespace

Plan makePlan(const Settings& settings) {
  const auto& options = settings.as<Options>();
  Plan plan{.rules = {.key = streamKey(seedOf(settings), 0),
                      .minimumStep = nearest(options.step * DIAMETER),
                      .stickiness = nearest(options.stickiness * Q16_ONE),
                      .patience = 30000 + nearest(2000 / options.stickiness)},
            .seeds = {options.dimensions, {}},
            .particles = options.particles,
            .directions = directionTable(options.dimensions)};
  placeSeeds(plan, options);
  setDrift(plan, settings.as<Drift>(), options.driftDirection);
  return plan;
}

std::string stopMessage(int stop, int particles) {
  if (stop == STOP_NONE) return {};
  const char* reason = "the cluster reached the edge of the world";
  if (stop == STOP_LOST) reason = "walkers no longer reach the cluster; lower --drift to grow further";
  if (stop == STOP_FULL) reason = "the ring is full to its centre; raise --seed-size to grow further";
  return fmt::format("Growth ended at {} particles: {}.", particles, reason);
}

}  // namespace brownian::dla

#include "models/dla/growth.hpp"

#include <numbers>

#include "core/error.hpp"
#include "core/portable_math.hpp"

namespace brownian::dla {
namespace {

/// Truncated, so that no vector is longer than 1 and no jump leaves its sphere.
ivec4 fixedUnit(dvec3 unit) { return {unit * 32768.0, 0}; }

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

void placeSeeds(Plan& plan, const Settings& settings) {
  const std::string& shape = settings.text("grow-from");
  const bool flat = plan.seeds.dimensions == 2;
  if (shape == "point") {
    plan.seeds.particles = {{0, 0, 0, -1}};
    return;
  }

  const double roomy = flat ? 2.5 * std::sqrt(plan.particles) : std::min(std::sqrt(plan.particles) / 3, 400.0);
  const double size = settings.realOr("seed-size", std::max(std::floor(roomy), 8.0));
  if (!flat && size > 2000) throw InputError("--seed-size {} is too large for 3D; use at most 2000.", size);
  SeedLayout layout(plan, size);
  if (shape == "points") {
    if (settings.integer("seed-count") > 3 * size) {
      throw InputError("{} seeds do not fit on a circle {} across; raise --seed-size.", settings.integer("seed-count"),
                       size);
    }
    layout.circle(settings.integer("seed-count"));
  } else if (shape == "line" || shape == "floor") {
    layout.rows(shape == "floor" && !flat);
    if (shape == "floor") plan.rules.source = SOURCE_ABOVE;
  } else {
    layout.enclosure();
    plan.rules.source = SOURCE_CENTRE;
  }
}

void setDrift(Plan& plan, const Settings& settings) {
  plan.rules.driftMode = driftModeOf(settings);
  plan.rules.drift = nearest(settings.real("drift") * 32768);
  if (plan.rules.drift == 0 || plan.rules.driftMode != DRIFT_DIRECTION) return;
  const Numbers& given = settings.numbers("drift-direction");
  const dvec3 towards(given[0], given[1], plan.seeds.dimensions == 3 ? given[2] : 0);
  if (glm::length(towards) < 1e-9) throw InputError("--drift-direction has no length; use a direction such as 0,-1,0.");
  plan.rules.driftDirection = fixedUnit(towards / glm::length(towards));
}

}  // namespace

Plan makePlan(const Settings& settings) {
  const double stickiness = settings.real("stickiness");
  Plan plan{.rules = {.key = streamKey(settings.seed(), 0),
                      .minimumStep = nearest(settings.real("step") * DIAMETER),
                      .stickiness = nearest(stickiness * 65536),
                      .patience = 30000 + nearest(2000 / stickiness)},
            .seeds = {settings.integer("dimensions"), {}},
            .particles = settings.integer("particles"),
            .directions = directionTable(settings.integer("dimensions"))};
  placeSeeds(plan, settings);
  setDrift(plan, settings);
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

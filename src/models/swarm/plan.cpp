#include "core/error.hpp"
#include "io/formats/pictures/image.hpp"
#include "models/swarm/swarm.hpp"

namespace brownian::swarm {
namespace {

constexpr int kLargestSide = 8192;

/// Exactly `count` different cells, each set of them equally likely, in reading order (Knuth's selection sampling).
std::vector<uint> scatter(uvec2 key, ivec2 size, int count) {
  std::vector<uint> walkers;
  walkers.reserve(count);
  auto cellsLeft = static_cast<uint>(size.x * size.y);
  forEach({{0, 0}, size}, [&](ivec2 p) {
    if ((std::uint64_t{draw(key, cellsLeft)} * cellsLeft >> 32) < count - walkers.size())
      walkers.push_back(walkerOn(p));
    --cellsLeft;
  });
  return walkers;
}

/// Red is wall, and any other bright colour is seed. The mask is stretched over the world.
void applyMask(const Image& mask, Plan& plan) {
  const ivec2 size = plan.rules.size;
  forEach({{0, 0}, size}, [&](ivec2 p) {
    const glm::bvec4 bright = glm::greaterThan(mask.colour(p * mask.size / size), vec4(0.5F));
    if (!bright.a || !glm::any(glm::bvec3(bright))) return;
    (bright.g || bright.b ? plan.seeds : plan.walls).push_back(walkerOn(p));
  });
}

void placeSeeds(SeedShape shape, Plan& plan) {
  const ivec2 size = plan.rules.size;
  const int radius = min(size.x, size.y) / 2 - 1;
  if (shape == SeedShape::Point) plan.seeds.push_back(walkerOn(size / 2));
  if (shape == SeedShape::Point || shape == SeedShape::None) return;
  forEach({{0, 0}, size}, [&](ivec2 p) {
    const ivec2 out = p - size / 2;
    const int distance = squareRoot(out.x * out.x + out.y * out.y);
    const bool onEdge = p.x == 0 || p.y == 0 || p.x == size.x - 1 || p.y == size.y - 1;
    if (shape == SeedShape::Ring && distance > radius) plan.walls.push_back(walkerOn(p));
    if (shape == SeedShape::Floor ? p.y == size.y - 1 : (shape == SeedShape::Ring ? distance == radius : onEdge))
      plan.seeds.push_back(walkerOn(p));
  });
}

void setDrift(const Drift& drift, dvec2 towards, SwarmRules& rules) {
  rules.drift = nearest(drift.strength * Q16_ONE);
  rules.driftMode = static_cast<int>(drift.mode);
  if (rules.drift == 0 || rules.driftMode != DRIFT_DIRECTION) return;
  const double sum = std::abs(towards.x) + std::abs(towards.y);
  if (sum < 1e-9) throw InputError("--drift-direction has no length; use a direction such as 0,-1.");
  rules.driftDirection = {nearest(towards.x / sum * Q14_ONE), nearest(-towards.y / sum * Q14_ONE)};
}

}  // namespace

Plan makePlan(const Settings& settings) {
  const auto& options = settings.as<Options>();
  std::optional<Image> mask;
  if (!options.mask.empty()) mask = readImage(options.mask);
  const ivec2 size = options.size.value_or(mask ? glm::min(mask->size, kLargestSide) : ivec2(640));

  const int count = nearest(options.density * size.x * size.y);
  const double eagerness = options.density * options.stickiness;
  Plan plan{.rules = {.key = streamKey(seedOf(settings), streams::kSwarmMoves),
                      .driftKey = streamKey(seedOf(settings), streams::kSwarmDrift),
                      .size = size,
                      .neighbours = options.neighbours == Neighbours::Eight ? 8 : 4,
                      .wraps = options.edges == Edges::Wrap ? 1 : 0,
                      .stickiness = nearest(options.stickiness * Q16_ONE),
                      .walkers = count,
                      .enough = min(count, options.particles.value_or(count)),
                      .patience = 1000 + nearest(50 / eagerness)},
            .ticks = options.ticks,
            .walkers = scatter(streamKey(seedOf(settings), streams::kSwarmBirths), size, count),
            .strokes = strokesIn(settings)};
  setDrift(settings.as<Drift>(), options.driftDirection, plan.rules);
  if (mask) applyMask(*mask, plan);
  placeSeeds(options.growFrom.value_or(plan.seeds.empty() ? SeedShape::Point : SeedShape::None), plan);
  return plan;
}

}  // namespace brownian::swarm

#include "core/error.hpp"
#include "io/formats/png.hpp"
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

void placeSeeds(const std::string& shape, Plan& plan) {
  const ivec2 size = plan.rules.size;
  const int radius = min(size.x, size.y) / 2 - 1;
  if (shape == "point") plan.seeds.push_back(walkerOn(size / 2));
  if (shape == "point" || shape == "none") return;
  forEach({{0, 0}, size}, [&](ivec2 p) {
    const ivec2 out = p - size / 2;
    const int distance = squareRoot(out.x * out.x + out.y * out.y);
    const bool onEdge = p.x == 0 || p.y == 0 || p.x == size.x - 1 || p.y == size.y - 1;
    if (shape == "ring" && distance > radius) plan.walls.push_back(walkerOn(p));
    if (shape == "floor" ? p.y == size.y - 1 : (shape == "ring" ? distance == radius : onEdge))
      plan.seeds.push_back(walkerOn(p));
  });
}

void setDrift(const Settings& settings, SwarmRules& rules) {
  rules.drift = nearest(settings.real("drift") * 65536);
  rules.driftMode = driftModeOf(settings);
  if (rules.drift == 0 || rules.driftMode != DRIFT_DIRECTION) return;
  const dvec2 towards = settings.pair("drift-direction");
  const double sum = std::abs(towards.x) + std::abs(towards.y);
  if (sum < 1e-9) throw InputError("--drift-direction has no length; use a direction such as 0,-1.");
  rules.driftDirection = {nearest(towards.x / sum * 16384), nearest(-towards.y / sum * 16384)};
}

}  // namespace

Plan makePlan(const Settings& settings) {
  std::optional<Image> mask;
  if (!settings.text("mask").empty()) mask = readPng(settings.text("mask"));
  ivec2 size = mask ? glm::min(mask->size, kLargestSide) : ivec2(640);
  if (!settings.isAuto("size")) size = settings.pair("size");

  const int count = nearest(settings.real("density") * size.x * size.y);
  const double eagerness = settings.real("density") * settings.real("stickiness");
  Plan plan{.rules = {.key = streamKey(settings.seed(), 0),
                      .driftKey = streamKey(settings.seed(), 1),
                      .size = size,
                      .neighbours = settings.text("neighbours") == "8" ? 8 : 4,
                      .wraps = settings.text("edges") == "wrap" ? 1 : 0,
                      .stickiness = nearest(settings.real("stickiness") * 65536),
                      .walkers = count,
                      .enough = min(count, static_cast<int>(settings.realOr("particles", count))),
                      .patience = 1000 + nearest(50 / eagerness)},
            .ticks = settings.integer("ticks"),
            .walkers = scatter(streamKey(settings.seed(), 2), size, count),
            .strokes = parseStrokes(settings.text("strokes"))};
  setDrift(settings, plan.rules);
  if (mask) applyMask(*mask, plan);
  const std::string& shape = settings.text("grow-from");
  placeSeeds(shape != "auto" ? shape : (plan.seeds.empty() ? "point" : "none"), plan);
  return plan;
}

}  // namespace brownian::swarm

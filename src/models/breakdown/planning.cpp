// Places the two electrodes and the walls, and checks that a discharge can pass between them.
#include <set>

#include "analysis/point_grid.hpp"
#include "core/error.hpp"
#include "models/breakdown/kernels.hpp"
#include "models/dla/planning.hpp"
#include "models/dla/seeds.hpp"

namespace brownian::breakdown {
namespace {

using dla::SeedShape;

bool encloses(SeedShape shape) { return shape == SeedShape::Ring || shape == SeedShape::Shell; }

dla::Plan layOut(const dla::Options& options, const std::vector<Stroke>& strokes) {
  dla::Plan layout{.seeds = {options.dimensions, {}}, .particles = options.particles};
  dla::placeSeeds(layout, options, strokes, nullptr);
  return layout;
}

/// As layOut(), with messages that name the target's options.
dla::Plan layOutTarget(dla::Options options, const std::vector<Stroke>& strokes) {
  options.particles = kMostParticles;
  try {
    return layOut(options, strokes);
  } catch (const InputError& error) {
    std::string message = error.what();
    if (message.starts_with("--particles"))
      throw InputError("The target would have more than {} particles; make it smaller.", kMostParticles);
    for (const std::string_view flag : {"--seed-shape", "--seed-text", "--seed-size"}) {
      if (const std::size_t at = message.find(flag); at != message.npos) message.replace(at + 2, 4, "target");
    }
    throw InputError("{}", message);
  }
}

bool contains(const Box& box, dvec3 p) { return glm::clamp(p, box.low, box.high) == p; }

/// The target that the options name. It lies around the seeds or inside them, or else below them.
void placeNamedTarget(Plan& plan, const Options& options, const dla::Options& ofSeeds) {
  const bool flat = ofSeeds.dimensions == 2;
  const int gap = options.gap.value_or(flat ? 400 : 100);
  const Box seeds = boundsOf(plan.seeds);
  const double width = std::max(seeds.high.x - seeds.low.x, seeds.high.z - seeds.low.z);
  dla::Options shape = ofSeeds;
  shape.growFrom = options.target.value_or(SeedShape::Point);
  shape.seedShape = options.targetShape;
  shape.seedText = options.targetText;
  const bool around = encloses(shape.growFrom) || shape.growFrom == SeedShape::Points;
  const bool isFloor = shape.growFrom == SeedShape::Floor;
  double usual = shape.growFrom == SeedShape::Ball ? gap / 6.0 : gap;
  if (around) usual = 2 * gap + std::max(width, seeds.high.y - seeds.low.y);
  if (isFloor) usual = flat ? width + 4 * gap : std::min(width + 2 * gap, 400.0);
  shape.seedSize = options.targetSize.value_or(clamp(static_cast<int>(usual), 8, 20000));
  dla::Plan layout = layOutTarget(shape, {});
  addNew(plan.notes, layout.notes);

  const bool inside = encloses(ofSeeds.growFrom);
  if (options.gap && (inside || around) && (options.targetSize || !around))
    plan.notes.emplace_back("--gap does nothing to a target that is centred on the seeds and has its own size.");
  const double drop = around || inside ? 0 : boundsOf(layout.seeds).high.y - seeds.low.y + gap;
  for (ivec4& particle : layout.seeds.particles) particle.y -= nearest(drop * DIAMETER);
  Box framed = boundsOf(layout.seeds);
  if (isFloor) {
    const dvec3 beside(0.35 * gap, 1e9, 0.35 * gap);
    framed = {glm::max(framed.low, seeds.low - beside), glm::min(framed.high, seeds.high + beside)};
  }
  plan.apparatus = {.target = std::move(layout.seeds.particles), .framed = seeds.with(framed)};
}

void paintTarget(Plan& plan, std::vector<Stroke> strokes) {
  std::erase_if(strokes, [](const Stroke& stroke) { return stroke.tool != kTargetTool; });
  if (strokes.empty()) return;
  for (Stroke& stroke : strokes) stroke.tool = dla::kSeedTool;
  const ParticleSet painted = layOutTarget({.dimensions = 2}, strokes).seeds;
  Apparatus& apparatus = plan.apparatus;
  apparatus.target.insert(apparatus.target.end(), painted.particles.begin(), painted.particles.end());
  apparatus.framed = boundsOf(painted).with(apparatus.framed.value_or(boundsOf(plan.seeds)));
  if (std::ssize(apparatus.target) > kMostParticles)
    throw InputError("The target would have more than {} particles; make it smaller.", kMostParticles);
}

/// Centred on the electrodes. A lone seed lies at the middle of its bottom, as the nail does in a block of acrylic.
void placeBlock(Plan& plan, dvec3 size) {
  Apparatus& apparatus = plan.apparatus;
  if (plan.seeds.dimensions == 2) size.z = 0;
  const Box electrodes = apparatus.framed.value_or(boundsOf(plan.seeds));
  dvec3 centre = (electrodes.low + electrodes.high) / 2.0;
  if (electrodes.low == electrodes.high) centre.y += size.y / 2 - 1;
  const Box block{centre - size / 2.0, centre + size / 2.0};
  const auto isOutside = [&](ivec4 particle) { return !contains(block, dvec3(particle) / double{DIAMETER}); };
  const bool hadTarget = !apparatus.target.empty();
  std::erase_if(apparatus.target, isOutside);
  if (std::ranges::any_of(plan.seeds.particles, isOutside) || (hadTarget && apparatus.target.empty())) {
    const dvec3 needed = glm::ceil(electrodes.high - electrodes.low);
    throw InputError("The electrodes span {:.0f},{:.0f},{:.0f} diameters, and do not fit in the block; raise --block.",
                     needed.x, needed.y, needed.z);
  }
  apparatus.block = apparatus.framed = block;
  plan.rules.source = SOURCE_INSIDE;
  plan.rules.wallLow = {glm::floor(block.low * double{DIAMETER}), 0};
  plan.rules.wallSize = ivec4(glm::ceil(block.high * double{DIAMETER}), 0) - plan.rules.wallLow;
}

/// One of the particles in each cube of that side.
std::vector<dvec3> thinned(const std::vector<ivec4>& particles, int side) {
  std::set<std::array<int, 3>> cubes;
  std::vector<dvec3> kept;
  for (const ivec4& particle : particles) {
    const dvec3 p = dvec3(particle) / double{DIAMETER};
    const ivec3 cube = glm::floor(p / static_cast<double>(side));
    if (cubes.insert({cube.x, cube.y, cube.z}).second) kept.push_back(p);
  }
  return kept;
}

/// No two of their particles are nearer than this, and for small electrodes two are just so near.
double leastGap(const Plan& plan) {
  constexpr double kMostPairs = 2e7;
  for (int side = 1;; side *= 2) {
    const std::vector<dvec3> seeds = thinned(plan.seeds.particles, side), target = thinned(plan.apparatus.target, side);
    if (static_cast<double>(seeds.size()) * static_cast<double>(target.size()) > kMostPairs) continue;
    double least = std::numeric_limits<double>::infinity();
    for (const dvec3 a : seeds) {
      for (const dvec3 b : target) least = std::min(least, glm::distance(a, b));
    }
    return side == 1 ? least : least - 2 * std::sqrt(3.0) * side;
  }
}

void checkGap(const Plan& plan) {
  constexpr double kTouching = 2;
  PointGrid seeds(kTouching);
  for (std::size_t i = 0; i < plan.seeds.particles.size(); ++i) seeds.add(plan.seeds.position(i));
  for (const ivec4& particle : plan.apparatus.target) {
    if (const dvec3 p = dvec3(particle) / double{DIAMETER}; seeds.anyNear(p))
      throw InputError("The electrodes touch at {:.0f},{:.0f}{}, so there is no gap for a discharge; move them apart.",
                       p.x, p.y, plan.seeds.dimensions == 3 ? fmt::format(",{:.0f}", p.z) : "");
  }
  const auto spare = plan.rules.total - std::ssize(plan.seeds.particles);
  if (const double gap = leastGap(plan); static_cast<double>(spare) < gap - kTouching) {
    throw InputError(
        "The electrodes are {:.0f} diameters apart, and cannot meet with {} particles beside the seeds; "
        "raise --particles, or move them closer.",
        gap, spare);
  }
}

/// Checks the electrodes against the world, and sizes the hash table for a cluster that is one straight line.
template <int DIM>
void fitIntoWorld(Plan& plan) {
  using K = Kernels<DIM>;
  const K kernels(plan);
  for (const ivec4& particle : plan.apparatus.target)
    plan.rules.targetFront = max(plan.rules.targetFront, kernels.frontOf(typename K::Point(particle)));
  if (max(plan.rules.targetFront, kernels.firstState(plan.seeds).front) > K::WORLD_EDGE) {
    throw InputError(
        "The electrodes reach beyond the world, which in {}D ends {} diameters from the middle; make them "
        "smaller, or move them closer.",
        DIM, K::WORLD_EDGE / DIAMETER);
  }
  const int count = plan.rules.total + static_cast<int>(plan.apparatus.target.size());
  plan.rules.slotBits = min(findMSB((DIM == 2 ? 2 : 4) * count + (1 << 15)) + 1, 21);
}

}  // namespace

Plan makePlan(const Settings& settings) {
  const auto& options = settings.as<Options>();
  const auto& ofSeeds = settings.as<dla::Options>();
  std::vector<Stroke> strokes = strokesIn(settings);
  Notes notes;
  if (ofSeeds.dimensions == 3 && !std::exchange(strokes, {}).empty())
    notes.emplace_back("Strokes are flat, and do nothing in 3D.");
  dla::Plan layout = layOut(ofSeeds, strokes);
  addNew(notes, layout.notes);
  Plan plan{.rules = {.walkerKey = streamKey(seedOf(settings), streams::kBreakdownWalkers),
                      .growthKey = streamKey(seedOf(settings), streams::kBreakdownGrowth),
                      .total = ofSeeds.particles},
            .seeds = std::move(layout.seeds),
            .onShape = layout.onShape,
            .probeKey = streamKey(seedOf(settings), streams::kBreakdownProbes),
            .directions = dla::directionTable(ofSeeds.dimensions),
            .stages = stagesOf(settings),
            .notes = std::move(notes)};
  if (options.placesTarget()) placeNamedTarget(plan, options, ofSeeds);
  paintTarget(plan, strokes);
  if (options.block) {
    placeBlock(plan, *options.block);
  } else if (plan.apparatus.target.empty()) {
    plan.rules.source = layout.rules.source;
  }
  if (plan.rules.source == SOURCE_ABOVE) {
    constexpr int kOutOfReach = 1 << 28;
    const int wall = layout.rules.wall, depth = ofSeeds.dimensions == 3 ? wall : 0;
    plan.rules.wallLow = {-wall, min(nearest(boundsOf(plan.seeds).low.y * DIAMETER), 0), -depth, 0};
    plan.rules.wallSize = {2 * wall, kOutOfReach, 2 * depth, 0};
  }
  ofSeeds.dimensions == 2 ? fitIntoWorld<2>(plan) : fitIntoWorld<3>(plan);
  if (!plan.apparatus.target.empty()) checkGap(plan);
  return plan;
}

std::vector<ivec4> particlesOf(const Plan& plan) {
  std::vector<ivec4> particles = plan.seeds.particles;
  particles.resize(plan.rules.total);
  particles.insert(particles.end(), plan.apparatus.target.begin(), plan.apparatus.target.end());
  return particles;
}

}  // namespace brownian::breakdown

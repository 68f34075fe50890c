#include "models/sketch/crest_lines.hpp"

#include "analysis/branches.hpp"
#include "core/math/portable_math.hpp"
#include "models/dla/growth.hpp"
#include "models/pipeline/pipeline.hpp"
#include "models/sketch/noise.hpp"

namespace brownian::sketch {
namespace {

/// The drawn line, made to wind, with summits and cols. Its highest point has the range's height.
std::vector<vec3> crestOf(const Summit& range, const Polyline& drawn, float side, const Noise& noise) {
  constexpr float kStepsPerRadius = 12, kMostSteps = 250, kSummitSpacing = 0.3F, kCols = 0.2F, kLowerEnds = 0.14F;
  constexpr float kSwing = 0.13F, kMostSwing = 0.013F;  // of the radius, and of the side
  const Polyline line = smoothed(
      resampled(drawn, std::max<double>(range.radius / kStepsPerRadius, lengthOf(drawn) / kMostSteps)), 2, false);
  std::vector<vec3> crest;
  float highest = 0;
  for (const vec2 point : line) {
    const vec2 inSummits = point / (kSummitSpacing * range.radius);
    const float toEnd = std::min(glm::distance(point, vec2(line.front())), glm::distance(point, vec2(line.back())));
    const float height = 1 - kCols * std::min(2 * abs(noise.at(inSummits / 1.5F + 40.0F, 2)), 1.2F) -
                         kLowerEnds * (1 - glm::smoothstep(0.0F, range.radius / 2, toEnd));
    crest.emplace_back(point + std::min(kSwing * range.radius, kMostSwing * side) * noise.vectorAt(inSummits, 2),
                       height);
    highest = std::max(highest, height);
  }
  for (vec3& point : crest) point.z = glm::mix(range.base, range.height, point.z / highest);
  return crest;
}

/// A ridge that winds down from a point of a crest, and stands out from the slopes around it.
void addSpur(Summit& summit, vec3 top, vec2 heading, float length, const Noise& noise) {
  constexpr int kSteps = 5;
  constexpr float kFall = 0.85F, kWinding = 0.9F;  // the first of its height, over the radius
  vec3 from = top;
  for (int step = 1; step <= kSteps; ++step) {
    const vec2 random = noise.vectorAt(vec2(from) / (summit.radius / 4));
    const float run = length * static_cast<float>(step) / kSteps / summit.radius;
    const vec3 to(vec2(from) + (heading + kWinding * random.x * perpendicular(heading)) * (length / kSteps),
                  glm::mix(top.z, summit.base, std::min(0.07F + run * kFall * (1 + 0.15F * random.y), 0.95F)));
    summit.ridges.push_back({std::exchange(from, to), to});
  }
}

void addSpurs(Summit& range, const std::vector<vec3>& crest, const Noise& noise) {
  for (std::size_t i = 1; i + 1 < crest.size(); ++i) {
    if (crest[i].z < std::max(crest[i - 1].z, crest[i + 1].z)) continue;
    const vec2 chord = crest[i + 1] - crest[i - 1], along = chord / std::max(glm::length(chord), 1.0F);
    for (const float hand : {-1.0F, 1.0F}) {
      const vec2 random = noise.uniform(ivec2(vec2(crest[i]) / (range.radius / 3)) + (hand > 0 ? 999 : 0));
      addSpur(range, crest[i], hand * perpendicular(along) + (random.x - 0.5F) * along,
              glm::mix(0.4F, 0.75F, random.y) * range.radius, noise);
    }
  }
}

/// Grows a cluster on a line, and lays it along the crest. A branch is as high as the subtree that it carries is large.
void addBranches(Summit& range, const std::vector<vec3>& crest, std::uint64_t seed) {
  constexpr float kParticlesPerRadius = 15, kFall = 0.55F, kHalfHeightSubtree = 1.2F, kTangentSpan = 4;
  constexpr int kParticlesPerSeed = 7, kLeastSubtree = 3, kMostSeeds = 400;
  constexpr int kSpareSeeds = 50;  // the ends of a line catch most walkers, so it is longer than the crest
  float length = 0;
  for (std::size_t i = 1; i < crest.size(); ++i) length += glm::distance(vec2(crest[i - 1]), vec2(crest[i]));
  const int seeds = clamp(nearest(length / range.radius * kParticlesPerRadius), 8, kMostSeeds);
  const Model& model = findModel("dla");
  Settings settings = defaultsOf(model.parameters);
  settings.as<Seed>().seed = seed;
  auto& options = settings.as<dla::Options>();
  options.growFrom = dla::SeedShape::Line;
  options.seedSize = seeds + kSpareSeeds;
  options.particles = (1 + kParticlesPerSeed) * (seeds + kSpareSeeds);
  const std::unique_ptr<Run> run = startOnHost(model, settings, Backend::Cpu, {.threads = 1});
  runTo(*run);
  const auto& cluster = std::get<ParticleSet>(run->result());

  const std::vector<int> carried = subtreeSizes(cluster);
  const auto last = static_cast<float>(crest.size() - 1);
  const auto crestAt = [&](float at) {
    at = std::clamp(at, 0.0F, last);
    const auto i = static_cast<std::size_t>(std::min(at, last - 1));
    return glm::mix(crest[i], crest[i + 1], at - static_cast<float>(i));
  };
  const auto pointOf = [&](int particle) {
    const vec2 position = cluster.position(particle);
    const float along = std::clamp(position.x, -static_cast<float>(seeds) / 2, static_cast<float>(seeds) / 2);
    const float at = (along / static_cast<float>(seeds) + 0.5F) * last;
    const vec2 chord = crestAt(at + kTangentSpan) - crestAt(at - kTangentSpan),
               tangent = chord / std::max(glm::length(chord), 1.0F);
    const vec2 offset = vec2(position.x - along, position.y) / kParticlesPerRadius;
    const auto subtree = static_cast<float>(carried[particle]);
    const float height = std::max(1 - kFall * glm::length(offset), 0.1F) * subtree / (subtree + kHalfHeightSubtree);
    return vec3(vec2(crestAt(at)) + range.radius * (offset.x * tangent + offset.y * perpendicular(tangent)),
                glm::mix(range.base, crestAt(at).z, height));
  };
  std::vector<bool> isOnCrest(carried.size());  // whether its root is
  for (int particle = 0; std::cmp_less(particle, carried.size()); ++particle) {
    const int parent = cluster.parent(particle);
    isOnCrest[particle] = parent >= 0 ? bool{isOnCrest[parent]} : 2 * abs(cluster.position(particle).x) <= seeds;
    if (parent >= 0 && isOnCrest[particle] && carried[particle] >= kLeastSubtree)
      range.ridges.push_back({pointOf(parent), pointOf(particle)});
  }
}

}  // namespace

void layCrestLines(Summit& summit, const Feature& feature, float side, std::uint64_t seed) {
  constexpr float kRim = 0.14F, kSpurLength = 0.62F;  // of the radius
  const Noise noise(seed, streams::kSketchSummits);
  if (feature.kind == FeatureKind::Range) {
    const std::vector<vec3> crest = crestOf(summit, feature.points, side, noise);
    for (std::size_t i = 1; i < crest.size(); ++i) summit.ridges.push_back({crest[i - 1], crest[i]});
    return feature.branches ? addBranches(summit, crest, seed) : addSpurs(summit, crest, noise);
  }
  const vec3 top(feature.points[0], summit.height);
  // It turns slowly with the place, so that a mountain keeps its shape while it is dragged.
  const float turn = noise.at(vec2(top) / (4 * summit.radius)) + noise.uniform({0, 0}).x;
  summit.ridges.push_back({top, top});
  if (feature.kind == FeatureKind::Volcano) {
    summit.rim = kRim * summit.radius;
    summit.breach = portable::unitVector(turn);
    return;
  }
  const int spurs = noise.uniform({0, 0}).y < 0.5F ? 3 : 4;
  for (int spur = 0; spur < spurs; ++spur) {
    const vec2 random = noise.uniform({spur, 1});
    addSpur(summit, top,
            portable::unitVector(turn + (static_cast<float>(spur) + 0.4F * random.x) / static_cast<float>(spurs)),
            kSpurLength * (0.8F + 0.4F * random.y) * summit.radius, noise);
  }
}

}  // namespace brownian::sketch

#include "render/parts/particle_stream.hpp"

#include "analysis/branches.hpp"
#include "analysis/plots/painter.hpp"

namespace brownian {
namespace {

bool drawsBranches(const Frame& frame) {
  constexpr int kMostForAuto = 2'000'000;  // with more, a limb is under a pixel wide
  if (frame.look().style) return frame.look().style == ParticleStyle::Branches;
  return std::get<DeviceParticles>(frame.drawable->onDevice().kind).dimensions == 3 &&
         frame.drawable->run().total() <= kMostForAuto;
}

bool shadesByTree(ColourBy by) { return by != ColourBy::Age && by != ColourBy::Hits; }

}  // namespace

const Apparatus* apparatusOf(const Frame& frame) {
  const Diffusion* diffusion = frame.drawable->run().diffusion();
  return diffusion != nullptr ? diffusion->apparatus() : nullptr;
}

Box subjectOf(const Frame& frame) {
  const auto& set = std::get<DeviceParticles>(frame.drawable->onDevice().kind);
  const Box grown{dvec3(set.low) / double{ParticleSet::kDiameter}, dvec3(set.high) / double{ParticleSet::kDiameter}};
  const Apparatus* apparatus = apparatusOf(frame);
  return apparatus != nullptr && apparatus->framed ? grown.with(*apparatus->framed) : grown;
}

bool ParticleStream::updateTree(gl::Device& device, const Frame& frame, bool afresh) {
  if (tree_.version == frame.drawable->version()) return false;
  Run& run = frame.drawable->run();
  const bool mayLag = !afresh && !frame.complete;
  const auto& set = std::get<ParticleSet>(mayLag ? run.recentResult() : run.result());
  const bool lags = std::ssize(set.particles) < run.done();
  const bool skips = mayLag && (tree_.rests() || (lags && std::ssize(set.particles) == treeCount_));
  tree_.behind = lags || skips;
  if (skips) return false;

  const Stopwatch clock;
  const std::vector<float> treeShades =
      shadesByTree(madeFor_.first) ? shades(set, madeFor_.first) : std::vector<float>();
  if (shadesByTree(madeFor_.first)) shades_ = gl::Buffer(device, "shades", treeShades);
  if (madeFor_.first == ColourBy::Subtree) mostShaded_ = std::ranges::max(loadsOf(set));
  if (madeFor_.first == ColourBy::Depth) {
    // The shades are the depths over the greatest, so the least of them above 0 is one over that.
    float least = 1;
    for (const float shade : treeShades) least = shade > 0 ? std::min(least, shade) : least;
    mostShaded_ = nearest(1 / least);
  }
  if (madeFor_.second) {
    const std::vector<Joint> joints = skeletonOf(set);
    std::vector<Limb> limbs(joints.size());
    largestLimb_ = 0;
    for (std::size_t i = 0; i < limbs.size(); ++i) {
      const Joint& joint = joints[i];
      const vec3 toRoot = set.parent(i) < 0 ? vec3(0) : joints[set.parent(i)].position - joint.position;
      limbs[i] = {{joint.position - vec3(set.position(i)), joint.radius}, {toRoot, joint.rootRadius}};
      largestLimb_ = std::max(largestLimb_, joint.rootRadius + glm::length(toRoot) / 2);
    }
    limbs_ = gl::Buffer(device, "limbs", limbs);
  }
  treeCount_ = static_cast<int>(set.particles.size());
  tree_ = {lags ? 0 : frame.drawable->version(), lags, clock.seconds()};
  return true;
}

bool ParticleStream::updateHits(gl::Device& device, const Frame& frame, bool afresh) {
  Run& run = frame.drawable->run();
  Diffusion* diffusion = run.diffusion();
  if (diffusion == nullptr) return false;
  const Landings& landings = diffusion->landings(frame.complete);
  const auto version = static_cast<std::uint64_t>(landings.version);
  const bool stale = afresh || version != hits_.version || landings.weights.size() * sizeof(float) != shades_.bytes();
  const bool skips = stale && !afresh && !frame.complete && hits_.rests();
  hits_.behind = !landings.settled || skips;
  if (!stale || skips) return false;
  const auto& set = std::get<ParticleSet>(frame.complete ? run.result() : run.recentResult());
  const Stopwatch clock;
  shades_ = gl::Buffer(device, "shades", shadesOfHits(set, landings.weights));
  hits_ = {version, hits_.behind || set.particles.size() < landings.weights.size(), clock.seconds()};
  return true;
}

bool ParticleStream::update(gl::Device& device, const Frame& frame) {
  const std::pair look(frame.look().colourBy, drawsBranches(frame));
  const bool afresh = look != madeFor_ || drawable_ != frame.drawable->identity();
  if (afresh) *this = {};
  if (const Apparatus* apparatus = apparatusOf(frame); afresh && apparatus != nullptr && !apparatus->target.empty())
    target_ = gl::Buffer(device, "target", apparatus->target);
  madeFor_ = look;
  drawable_ = frame.drawable->identity();
  const bool grown = (look.second || shadesByTree(look.first)) && updateTree(device, frame, afresh);
  const bool probed = look.first == ColourBy::Hits && updateHits(device, frame, afresh);
  return grown || probed;
}

float ParticleStream::largestRadius(const Frame& frame) const {
  return std::max(largestLimb_, kSeedRadius) *
         std::max(static_cast<float>(frame.look().thickness), madeFor_.second || target_.id() != 0 ? 1.0F : 0.0F);
}

std::optional<ColourScale> ParticleStream::colourScale(const Frame& frame) const {
  ColourScale scale{"particles carried"};
  switch (madeFor_.first) {
    case ColourBy::Age:
      return ColourScale::over("order of birth", {0, std::get<DeviceParticles>(frame.drawable->onDevice().kind).count});
    case ColourBy::Depth: return ColourScale::over("particles from the seed", {0, mostShaded_});
    case ColourBy::Hits: return ColourScale{"where walkers land", {{0, "never"}, {1, "most"}}};
    case ColourBy::Branch: return ColourScale{"a colour for each main branch"};
    case ColourBy::Subtree: break;
  }
  for (int size = 1; size < mostShaded_; size *= 10)
    scale.ticks.emplace_back(std::sqrt(std::log(size) / std::log(mostShaded_)), tickLabel(size));
  return scale;
}

int ParticleStream::shown(const Frame& frame) const {
  int count = std::get<DeviceParticles>(frame.drawable->onDevice().kind).count;
  if (limbs_.id() != 0) count = min(count, treeCount_);
  if (shades_.id() != 0) count = min(count, static_cast<int>(shades_.bytes() / sizeof(float)));
  return max(nearest(frame.look().timeline * count), 1);
}

gl::Draw ParticleStream::draw(const Frame& frame, bool points) const {
  const auto& set = std::get<DeviceParticles>(frame.drawable->onDevice().kind);
  const bool limbs = limbs_.id() != 0, shaded = shades_.id() != 0;
  constexpr std::array<std::string_view, 8> kDefines{"",       "POINTS",        "LIMBS",        "LIMBS POINTS",
                                                     "SHADED", "SHADED POINTS", "SHADED LIMBS", "SHADED LIMBS POINTS"};
  gl::Draw pass{.defines = kDefines[(shaded ? 4 : 0) + (limbs ? 2 : 0) + (points ? 1 : 0)],
                .uniforms = {{"particleCount", static_cast<float>(set.count)},
                             {"thickness", static_cast<float>(frame.look().thickness)}},
                .attributes = {{set.particles, 4, GL_INT, 0, 0, !points}},
                .mode = static_cast<GLenum>(points ? GL_POINTS : GL_TRIANGLE_STRIP),
                .count = points ? shown(frame) : 4,
                .instances = points ? 1 : shown(frame)};
  if (limbs) {
    pass.attributes.push_back({&limbs_, 4, GL_FLOAT, sizeof(Limb), 0, !points});
    pass.attributes.push_back({&limbs_, 4, GL_FLOAT, sizeof(Limb), offsetof(Limb, toRootAndRadius), !points});
  } else {
    const Diffusion* diffusion = frame.drawable->run().diffusion();
    const bool onShape = diffusion != nullptr && diffusion->growsOnShape();
    pass.uniforms = pass.uniforms + gl::Uniforms{{"seedRadius", onShape ? kSeedRadius : 0.5F}};
  }
  if (shaded) pass.attributes.push_back({&shades_, 1, GL_FLOAT, 0, 0, !points});
  return pass;
}

std::optional<gl::Draw> ParticleStream::drawTarget(bool points) const {
  if (target_.id() == 0) return std::nullopt;
  const auto count = static_cast<int>(target_.bytes() / sizeof(ivec4));
  return gl::Draw{.defines = points ? "POINTS" : "",
                  .uniforms = {{"particleCount", 1.0F}, {"thickness", 1.0F}, {"seedRadius", kSeedRadius}},
                  .attributes = {{&target_, 4, GL_INT, 0, 0, !points}},
                  .mode = static_cast<GLenum>(points ? GL_POINTS : GL_TRIANGLE_STRIP),
                  .count = points ? count : 4,
                  .instances = points ? 1 : count};
}

}  // namespace brownian

#include "render/parts/particle_stream.hpp"

#include "analysis/branches.hpp"

namespace brownian {

void ParticleStream::updateLimbs(gl::Device& device, const Frame& frame) {
  const std::pair look(frame.look().colourBy, frame.look().style);
  const bool sameGrowth = look == madeFor_ && feed_ == frame.feed && limbCount_ <= frame.feed->run().done();
  if (sameGrowth && version_ == frame.feed->version()) return;
  Run& run = frame.feed->run();
  const bool mayLag = sameGrowth && !frame.complete;
  const auto& set = std::get<ParticleSet>(mayLag ? run.recentResult() : run.result());
  const bool lags = std::ssize(set.particles) < run.done();
  const bool skips = mayLag && (sinceMade_.seconds() < 8 * cost_ || (lags && std::ssize(set.particles) == limbCount_));
  behind_ = lags || skips;
  if (skips) return;

  const Stopwatch clock;
  const std::vector<float> shade = shades(set, frame.look().colourBy);
  const std::vector<int> carried = subtreeSizes(set);
  const bool branches = frame.look().style == ParticleStyle::Branches;
  std::vector<Limb> limbs(shade.size());
  for (std::size_t i = 0; i < limbs.size(); ++i) {
    const vec3 toParent = branches && set.parent(i) >= 0 ? set.position(set.parent(i)) - set.position(i) : dvec3(0);
    limbs[i] = {vec4(toParent, branches ? branchRadius(carried[i]) : 0.5F), shade[i]};
  }
  limbs_ = gl::Buffer(device, "limbs", limbs);
  limbCount_ = static_cast<int>(limbs.size());
  version_ = lags ? 0 : frame.feed->version();
  madeFor_ = look;
  feed_ = frame.feed;
  cost_ = clock.seconds();
  sinceMade_ = {};
}

float ParticleStream::largestRadius(const Frame& frame) {
  const float radius =
      frame.look().style == ParticleStyle::Branches ? branchRadius(frame.feed->run().done()) + 0.5F : 0.5F;
  return radius * static_cast<float>(frame.look().thickness);
}

gl::Draw ParticleStream::draw(gl::Device& device, const Frame& frame, bool points) {
  const auto& set = std::get<DeviceParticles>(frame.feed->onDevice().kind);
  const bool limbs = frame.look().colourBy != ColourBy::Age || frame.look().style == ParticleStyle::Branches;
  behind_ = false;
  if (limbs) updateLimbs(device, frame);
  const int shown = max(nearest(frame.look().timeline * (limbs ? limbCount_ : set.count)), 1);

  constexpr std::array<std::string_view, 4> kDefines{"", "POINTS", "LIMBS", "LIMBS POINTS"};
  gl::Draw pass{.defines = kDefines[(limbs ? 2 : 0) + (points ? 1 : 0)],
                .uniforms = {{"particleCount", static_cast<float>(set.count)},
                             {"thickness", static_cast<float>(frame.look().thickness)}},
                .attributes = {{set.particles, 4, GL_INT, 0, 0, !points}},
                .mode = static_cast<GLenum>(points ? GL_POINTS : GL_TRIANGLE_STRIP),
                .count = points ? shown : 4,
                .instances = points ? 1 : shown};
  if (limbs) {
    pass.attributes.push_back({&limbs_, 4, GL_FLOAT, sizeof(Limb), 0, !points});
    pass.attributes.push_back({&limbs_, 1, GL_FLOAT, sizeof(Limb), offsetof(Limb, shade), !points});
  }
  return pass;
}

}  // namespace brownian

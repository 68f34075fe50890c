#include "models/dla/mirrors.hpp"

#include "core/error.hpp"

namespace brownian::dla {
namespace {

/// All that take the wedge to one of its images. The first changes nothing.
std::vector<glm::dmat3> symmetriesOf(int crystal, int dimensions) {
  std::vector<glm::dmat3> all{glm::dmat3(1)};
  const auto reflect = [&](dvec3 normal) {
    const glm::dmat3 mirror = glm::dmat3(1) - 2.0 * glm::outerProduct(normal, normal) / glm::dot(normal, normal);
    for (std::size_t count = all.size(), i = 0; i < count; ++i) all.push_back(mirror * all[i]);
  };
  const auto turnThrice = [&](const glm::dmat3& third) {
    for (std::size_t count = 2 * all.size(), i = 0; i < count; ++i) all.push_back(third * all[i]);
  };
  reflect({1, 0, 0});
  if (crystal == CRYSTAL_NONE) return all;
  reflect({0, 1, 0});
  if (dimensions == 3) reflect({0, 0, 1});
  const double sine = std::sqrt(3.0) / 2;
  if (crystal == CRYSTAL_HEXAGONAL) turnThrice({-0.5, sine, 0, -sine, -0.5, 0, 0, 0, 1});
  if (crystal == CRYSTAL_CUBIC) reflect({1, -1, 0});
  if (crystal == CRYSTAL_CUBIC && dimensions == 3) turnThrice({0, 1, 0, 0, 0, 1, 1, 0, 0});
  return all;
}

/// A particle on a mirror is its own image there.
bool coincide(ivec3 a, ivec3 b) { return glm::all(glm::lessThanEqual(glm::abs(a - b), ivec3(1))); }

template <int DIM>
std::vector<ivec4> seedsInWedge(const Plan& plan) {
  const Kernels<DIM> kernels(plan);
  std::vector<ivec4> seeds = plan.seeds.particles;
  std::erase_if(seeds, [&](ivec4 seed) {
    return !coincide(kernels.particleAt(kernels.folded(typename Kernels<DIM>::Point(seed)), 0), seed);
  });
  return seeds;
}

class Mirrored final : public Grower {
 public:
  Mirrored(Plan plan, const StartGrower& start, bool wait)
      : symmetries_(symmetriesOf(plan.rules.crystal, plan.seeds.dimensions)),
        total_(plan.particles),
        wait_(wait),
        result_(ParticleSet{plan.seeds.dimensions, {}}) {
    plan.seeds.particles = plan.seeds.dimensions == 2 ? seedsInWedge<2>(plan) : seedsInWedge<3>(plan);
    if (plan.seeds.particles.empty())
      throw InputError(
          "--mirror keeps the seeds in one wedge, beside the positive x axis, and there are none; put one there.");
    unfold(plan.seeds);
    if (done() > total_)
      throw InputError("--particles {} is fewer than the seeds and their images; raise it to {}.", total_, done());
    wedge_ = start(plan);
  }

  void advance(int limit) override {
    const int order = static_cast<int>(symmetries_.size());
    const int allowed = taken() + min((total_ - done()) / order, max((min(limit, total_) - done()) / order, 1));
    if (!wedge_->finished() && wedge_->done() < allowed) wedge_->advance(allowed);
    unfold(std::get<ParticleSet>(wait_ ? wedge_->result() : wedge_->recentResult()));
  }
  int done() const override { return static_cast<int>(std::get<ParticleSet>(result_).particles.size()); }
  int total() const override { return total_ - done() < std::ssize(symmetries_) ? done() : total_; }
  std::string stopReason() const override {
    const std::string reason = taken() == wedge_->done() && done() < total() ? wedge_->stopReason() : "";
    return reason.empty() ? reason
                          : fmt::format("Growth ended at {} particles{}", done(), reason.substr(reason.find(':')));
  }
  const Result& result() override { return result_; }
  std::vector<Trail> trails() override { return wedge_->trails(); }
  std::vector<Hop> nextWalk() override { return wedge_->nextWalk(); }
  std::map<std::string, std::int64_t> counters() override { return wedge_->counters(); }

  /// The images of a particle take turns with its probes.
  bool probe(int first, std::span<int> landings, bool wait) override {
    if (!wedge_->probe(first, landings, wait)) return false;
    for (int& landing : landings) {
      const int turn = first++;
      landing = landing < 0 || landing >= taken() ? PROBE_LOST
                                                  : starts_[landing] + turn % (starts_[landing + 1] - starts_[landing]);
    }
    return true;
  }

 private:
  int taken() const { return static_cast<int>(starts_.size()) - 1; }

  void unfold(const ParticleSet& wedge) {
    std::vector<ivec4>& all = std::get<ParticleSet>(result_).particles;
    const auto find = [&](int from, ivec3 place) {
      const auto image = std::find_if(all.begin() + from, all.end(), [&](ivec3 p) { return coincide(p, place); });
      return static_cast<int>(image - all.begin());
    };
    for (const ivec4 particle : std::span(wedge.particles).subspan(taken())) {
      for (const glm::dmat3& symmetry : symmetries_) {
        const auto imageOf = [&](ivec3 p) { return ivec3(glm::round(symmetry * dvec3(p))); };
        if (find(starts_.back(), imageOf(particle)) < done()) continue;
        all.emplace_back(imageOf(particle),
                         particle.w < 0 ? -1 : find(starts_[particle.w], imageOf(wedge.particles[particle.w])));
      }
      starts_.push_back(done());
    }
  }

  std::vector<glm::dmat3> symmetries_;
  int total_;
  bool wait_;
  Result result_;
  std::vector<int> starts_{0};  ///< of the images of each of the wedge's particles, and then their end
  std::unique_ptr<Grower> wedge_;
};

}  // namespace

void checkMirrors(const Plan& plan) {
  if (plan.rules.source == SOURCE_INSIDE)
    throw InputError("--mirror would put images outside the container; use one or the other.");
  if (plan.rules.source == SOURCE_ABOVE && plan.rules.crystal != CRYSTAL_NONE)
    throw InputError("A floor lacks the mirrors of a --crystal; leave out --mirror, or the crystal.");
}

std::unique_ptr<Grower> startMirrored(const Plan& plan, const StartGrower& start, bool wait) {
  return std::make_unique<Mirrored>(plan, start, wait);
}

}  // namespace brownian::dla

// A DLA run as the rest of the program sees it.
#include "models/dla/mirrors.hpp"
#include "models/dla/probing.hpp"
#include "models/dla/walker_sources.hpp"

namespace brownian::dla {
namespace {

std::unique_ptr<Grower> startWhole(const Plan& plan, const StartGrower& start, bool wait) {
  return plan.rules.mirror != 0 ? startMirrored(plan, start, wait) : start(plan);
}

class Cluster final : public Run, public Diffusion {
 public:
  Cluster(Plan plan, const StartGrower& start, bool wait)
      : plan_(std::move(plan)), wait_(wait), grower_(startWhole(plan_, start, wait)) {}

  void advance(int limit) override { grower_->finished() ? sendProbes() : grower_->advance(limit); }
  int done() const override { return grower_->done(); }
  int total() const override { return grower_->total(); }
  std::string stopReason() const override { return grower_->stopReason(); }
  bool mayStopEarly() const override { return plan_.mayStopEarly(); }
  bool finished() const override { return grower_->finished() && batches_.ended() == plan_.probes; }
  Activity activity() const override {
    return grower_->finished() && !finished() ? Activity{"Probing", 1.0 * batches_.ended() / plan_.probes}
                                              : Run::activity();
  }

  const Result& result() override { return probed_ ? *probed_ : grower_->result(); }
  const Result& recentResult() override { return probed_ ? *probed_ : grower_->recentResult(); }
  const DeviceResult* onDevice() override { return grower_->onDevice(); }
  std::vector<Trail> trails() override { return grower_->trails(); }
  Diffusion* diffusion() override { return this; }
  std::map<std::string, std::int64_t> counters() override { return grower_->counters(); }
  Notes notes() const override {
    Notes notes = plan_.notes;
    if (probed_ && lost_ > 0) notes.push_back(fmt::format("{} of {} probes never arrived.", lost_, plan_.probes));
    return notes;
  }

  bool growsOnShape() const override { return plan_.onShape; }
  WalkerSources sources(const Box& cluster) const override { return walkerSourcesOf(plan_, cluster); }

  const Landings& landings(bool wait) override {
    if (!grower_->finished() || plan_.probes == 0) return live_.update(*grower_, wait);
    while (wait && !finished()) sendProbes();
    if (std::exchange(shownProbes_, batches_.ended()) != batches_.ended())
      counted_ = {{hits_.begin(), hits_.end()}, -1 - batches_.ended(), finished()};
    return counted_;
  }

  /// The GPU's walkers are tentative, so a second cluster on the CPU shows the true one.
  const std::vector<Hop>& nextWalk() override {
    if (!twin_)
      twin_ = startWhole(
          plan_, [](const Plan& plan) { return startCpu(plan, {}); }, true);
    if (walk_.empty() || twin_->done() < done()) {
      runTo(*twin_, done());
      walk_ = twin_->nextWalk();
    }
    return walk_;
  }

 private:
  void sendProbes() {
    if (finished()) return;
    hits_.resize(done());
    for (const int particle : batches_.advance(*grower_, plan_.probes, wait_)) {
      INVARIANT(particle < done());
      particle >= 0 ? ++hits_[particle] : ++lost_;
    }
    if (finished()) std::get<ParticleSet>(probed_.emplace(grower_->result())).hits = hits_;
  }

  Plan plan_;
  bool wait_;
  std::unique_ptr<Grower> grower_;

  ProbeBatches batches_;  ///< of the scene's own probes
  std::vector<uint> hits_;
  uint lost_ = 0;
  std::optional<Result> probed_;

  LiveProbes live_;
  Landings counted_;
  int shownProbes_ = -1;
  std::unique_ptr<Grower> twin_;
  std::vector<Hop> walk_;
};

}  // namespace

std::unique_ptr<Run> startCluster(Plan plan, const StartGrower& start, bool wait) {
  return std::make_unique<Cluster>(std::move(plan), start, wait);
}

}  // namespace brownian::dla

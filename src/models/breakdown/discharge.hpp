#pragma once

#include "models/breakdown/plan.hpp"

namespace brownian::breakdown {

/// Sends walkers at a cluster that does not grow, on `cpu`, to picture its field.
class Prober {
 public:
  virtual ~Prober() = default;
  /// Takes in the new particles of the cluster, and adds the hits of some milliseconds of walking. Returns how many.
  virtual int probe(std::span<const ivec4> cluster, std::span<float> hits) = 0;
};

/// What the backends share. A round may add several particles, so a run shows only those up to the limit that it was
/// given, and keeps the rest for later.
class Discharge : public Run, public Diffusion {
 public:
  int done() const final { return min(state.count, limit_); }
  int total() const final { return plan.rules.total; }
  std::string stopReason() const final;
  bool mayStopEarly() const final { return true; }
  Notes notes() const final;
  std::map<std::string, std::int64_t> counters() final { return {{"rounds", state.rounds}, {"struck", hasStruck()}}; }
  Diffusion* diffusion() final { return this; }

  bool growsOnShape() const final { return plan.onShape; }
  WalkerSources sources(const Box& cluster) const final;
  const Landings& landings(bool wait) final;
  const std::vector<Hop>& nextWalk() final { return noWalk_; }
  const Apparatus* apparatus() const final { return &plan.apparatus; }

 protected:
  explicit Discharge(Plan from);

  /// Raises the limit, and returns whether a round is needed to reach it.
  bool raiseLimit(int limit);
  bool hasStruck() const { return state.stop == STOP_STRUCK && done() == state.count; }
  /// The particles that have been handed out.
  ParticleSet& shown() { return std::get<ParticleSet>(result_); }
  /// Sets `strike` if those end with the particle that struck, and returns them.
  const Result& resultWithStrike();
  int limit() const { return limit_; }

  Plan plan;
  BreakdownState state{};

 private:
  int limit_;
  Result result_;
  double targetRadius_ = 0;  ///< in diameters, about the centre of what a view frames
  std::unique_ptr<Prober> prober_;
  Landings landings_;
  double landed_ = 0;  ///< the sum of their weights
  std::vector<Hop> noWalk_;
};

std::unique_ptr<Run> startReference(Plan plan);
std::unique_ptr<Run> startCpu(Plan plan, const Tuning& tuning);
std::unique_ptr<Prober> makeProber(const Plan& plan);

}  // namespace brownian::breakdown

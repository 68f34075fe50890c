// The rounds of `reference` and `cpu`, which differ only in how they store the field and move the walkers.
#pragma once

#include "models/breakdown/discharge.hpp"
#include "models/breakdown/kernels.hpp"

namespace brownian::breakdown {

template <int DIM>
class HostDischarge : public Discharge {
 public:
  using K = Kernels<DIM>;
  using Point = typename K::Point;

  void advance(int limit) final {
    for (const Stopwatch clock; raiseLimit(limit) && clock.seconds() < 0.005;) runRound();
  }
  const Result& result() final {
    shown().particles.insert(shown().particles.end(), particles.begin() + std::ssize(shown().particles),
                             particles.begin() + done());
    return resultWithStrike();
  }
  void steer(const Settings& settings) final { kernels.stages = stagesOf(settings); }

 protected:
  explicit HostDischarge(Plan from)
      : Discharge(std::move(from)), kernels(plan), particles(particlesOf(plan)), tallies_(total()) {
    state = kernels.firstState(plan.seeds);
  }

  /// Moves the walkers of this round, and calls countHit() for each landing that counts.
  virtual void walk() = 0;
  /// The cell of level 0 that holds `p`.
  virtual int finestCell(int electrode, Point p) const = 0;
  /// Enters a new particle in the distance field.
  virtual void insert(int particle) = 0;

  void countHit(int particle, Point offset) {
    Tally& tally = tallies_[particle];
    if (tally.hits++ == 0) touched_.push_back(particle);
    tally.landing =
        std::max(tally.landing, kernels.scrambledLanding(offset, kernels.particleKeyOf(state.rounds, particle)));
  }

  K kernels;
  std::vector<ivec4> particles;  ///< room for the whole cluster, and then the target

 private:
  void runRound() {
    state.stage = kernels.stageAt(state.count, state.stage);
    walk();
    const std::vector<ivec4> candidates = chooseCandidates();
    for (auto candidate = candidates.begin(); candidate != candidates.end(); ++candidate) {
      const Point place(*candidate);
      if (std::any_of(candidates.begin(), candidate,
                      [&](ivec4 other) { return kernels.overlap(Point(other) - place); }))
        continue;
      const int index = state.count;
      kernels.admit(state, *candidate, strikesTarget(place));
      if (state.count == index) break;
      particles[index] = *candidate;
      tallies_[index].lastRound = state.rounds;
      insert(index);
    }
    kernels.endRound(state);
  }

  /// The new particles that the hits give, in order of their sort keys. None if there are too many.
  std::vector<ivec4> chooseCandidates() {
    std::vector<ivec4> candidates;
    for (const int parent : touched_) {
      const Tally tally = std::exchange(tallies_[parent], {.lastRound = state.rounds});
      state.mostHits = max(state.mostHits, tally.hits);
      const uvec2 key = kernels.particleKeyOf(state.rounds, parent);
      if (!kernels.grows(tally, state.rounds, state.stage, key)) continue;
      const Point place = kernels.placeOfChild(Point(particles[parent]), tally, state.stage, key);
      if (hasRoom(place)) candidates.push_back(K::particleAt(place, parent));
    }
    touched_.clear();
    state.candidates = static_cast<int>(candidates.size());
    if (state.candidates > MOST_CANDIDATES) return {};
    std::ranges::sort(candidates, {}, [&](ivec4 candidate) { return kernels.sortKeyOf(state.rounds, candidate.w); });
    return candidates;
  }

  bool hasRoom(Point place) const {
    for (int i = 0; i < K::SURROUNDING_CELLS; ++i) {
      const int value = finestCell(CLUSTER, kernels.surroundingPlace(place, i));
      if (value != 0 && kernels.overlap(place - Point(particles[K::particleIn(value)]))) return false;
    }
    return kernels.reflectedAtWalls(place) == place;
  }

  bool strikesTarget(Point place) const {
    const int value = finestCell(TARGET, place);
    return value != 0 && kernels.strikes(place - Point(particles[K::particleIn(value)]));
  }

  std::vector<Tally> tallies_;
  std::vector<int> touched_;
};

}  // namespace brownian::breakdown

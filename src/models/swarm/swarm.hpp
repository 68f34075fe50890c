#pragma once

#include "models/drift.hpp"
#include "models/model.hpp"

namespace brownian::swarm {

#include "kernels/swarm.glsl"
static_assert(STUCK == Lattice::kStuck && WALL == Lattice::kWall);

enum class Neighbours { Four, Eight };
enum class Edges { Closed, Wrap };
enum class SeedShape { Point, Floor, Ring, Frame, None };

struct Options {
  std::optional<ivec2> size;
  double density = 0;
  double stickiness = 0;
  int ticks = 0;
  std::optional<int> particles;
  Neighbours neighbours{};
  Edges edges{};
  std::optional<SeedShape> growFrom;
  dvec2 driftDirection{0};
  std::string mask;
};

enum Tool { kSeedTool, kWallTool };
inline Brush brush() { return {{"seed", "wall"}}; }

struct Plan {
  SwarmRules rules{};
  int ticks = 0;
  std::vector<uint> walkers;
  std::vector<uint> seeds;
  std::vector<uint> walls;
  std::vector<Stroke> strokes;
};

Plan makePlan(const Settings& settings);

/// What the backends share: when strokes are painted, and when the run ends.
class Swarm : public Run {
 public:
  int done() const final { return state.tick; }
  int total() const final { return ticks_; }
  std::string stopReason() const final;
  std::map<std::string, std::int64_t> counters() final;
  bool repaint(const std::vector<Stroke>& strokes) final;

  /// Paints what is there before the first tick.
  void begin(const Plan& plan);

 protected:
  explicit Swarm(const Plan& plan) : rules(plan.rules), ticks_(plan.ticks), strokes_(plan.strokes) {}

  /// Sets those of `cells` that are empty to `value`: an order of birth, or WALL.
  virtual void paint(const std::vector<uint>& cells, int value) = 0;
  /// Paints the strokes of the tick that queued() gives.
  void paintWhatIsDue();
  /// Takes a state that was read back from the GPU, whether or not the strokes of its tick had been painted.
  void follow(const SwarmState& reported);
  /// Call when queued() has gone back: strokes beyond it count as not yet painted.
  void unpaintWhatIsAhead();

  SwarmRules rules;
  SwarmState state{};

 private:
  int ticks_;
  std::vector<Stroke> strokes_;
  std::size_t painted_ = 0;
};

/// What `reference` and `cpu` share.
class HostSwarm : public Swarm {
 public:
  void advance(int limit) final;

 protected:
  using Swarm::Swarm;
  /// Moves every walker once, and returns how many stuck.
  virtual int tick() = 0;
};

template <class Backend, class... Arguments>
std::unique_ptr<Run> startSwarm(const Plan& plan, Arguments&... arguments) {
  auto run = std::make_unique<Backend>(plan, arguments...);
  run->begin(plan);
  return run;
}

std::unique_ptr<Run> startReference(const Plan& plan);
std::unique_ptr<Run> startCpu(const Plan& plan);

}  // namespace brownian::swarm

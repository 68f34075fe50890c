// Two steps take turns: water takes the steepest D8 direction, and each point rises above its receiver by the gradient
// that Flint's law gives its area. That leaves no hollow to route out of.
#include "models/planet/drainage.hpp"

#include "models/planet/floors.hpp"
#include "models/sketch/eikonal.hpp"
#include "models/sketch/flow.hpp"

namespace brownian::planet {
namespace {

using sketch::kUnreached;
constexpr float kRootTwo = 1.41421356F;

float lengthOf(int neighbour) { return neighbour < 4 ? 1 : kRootTwo; }

/// The power -7/16, which is the concavity, by roots.
float perArea(float area) {
  const float root = sqrt(area);
  return sqrt(fourthRoot(root)) / root;
}

class Solver {
 public:
  Solver(const Geography& geography, int level, const Rect& window, const Locales& locales)
      : window_(window),
        level_(level),
        spacing_(static_cast<float>(spacingOf(level))),
        pointArea_(spacing_ * spacing_ / 1e6F),
        key_(geography.key(streams::kPlanetNodes + level)),
        nodes_(window.area()),
        heights_(window.area(), kUnreached),
        receivers_(window.area()),
        areas_(window.area()) {
    const Hardness hardness(geography, spacing_);
    const Rect inner = window.grown(-1, -1);
    forEach(window, [&](ivec2 p) {
      const int i = indexOf(p);
      Node& node = nodes_[i];
      node.locale = locales.at(placeOf(p));
      node.bits = drawAt(key_, p);
      node.kind = node.locale.land <= 0 ? Kind::Sea : (inner.contains(p) ? Kind::Free : Kind::Border);
      receivers_[i] = i;
      if (node.kind == Kind::Sea) {
        heights_[i] = node.locale.baseLevel;
      } else {
        // Noise a few points wide makes the streams wind, as no choice among eight neighbours would.
        constexpr double kSwell = 4;
        constexpr float kSwellContrast = 0.45F;
        node.hardness =
            hardness.at(placeOf(p), node.locale) * roughExp(kSwellContrast * noiseAt(key_, dvec2(p) / kSwell));
      }
    });
    for (int n = 0; n < 8; ++n) offsets_[n] = kAround[n].x + kAround[n].y * window.size().x;
  }

  /// Makes outlets of the points along a river. Of several rivers, the lowest counts.
  void hold(const Link& link) {
    const int steps = static_cast<int>(2 * glm::distance(link.from.place, link.to.place) / spacing_) + 1;
    for (int step = 0; step <= steps; ++step) {
      const ivec2 p =
          nearestPoint(link.from.place + (link.to.place - link.from.place) * (1.0 * step / steps), spacing_);
      if (!window_.contains(p)) continue;
      const int i = indexOf(p);
      const bool atStart = 2 * step < steps;
      const float height = (atStart ? link.from : link.to).height;
      Node& node = nodes_[i];
      if (node.kind == Kind::Sea || (node.kind == Kind::River && height >= heights_[i])) continue;
      node.kind = Kind::River;
      node.river = &link;
      node.atStart = atStart;
      heights_[i] = height;
    }
  }

  /// Keeps new streams from crossing the floor on a bank.
  void bound(const Floor& floor) {
    const dvec2 a = floor.link->from.place, b = floor.link->to.place;
    const double range = floor.range;
    const Rect box{nearestPoint(glm::min(a, b) - range, spacing_), nearestPoint(glm::max(a, b) + range, spacing_) + 1};
    forEach(box.within(window_), [&](ivec2 p) {
      float& ceiling = nodes_[indexOf(p)].ceiling;
      ceiling = std::min(ceiling, floor.heightAt(placeOf(p)));
    });
  }

  void solve(int rounds) {
    for (int i = 0; i < std::ssize(nodes_); ++i) {
      if (nodes_[i].kind == Kind::Free) free_.push_back(i);
    }
    for (const int i : free_) findWays(i);
    raiseSlopes();
    for (; rounds > 0; --rounds) {
      for (const int i : free_) descend(i);
      if (rounds == 1) uncross();
      order_ = sketch::upstreamFirst(receivers_);
      std::ranges::fill(areas_, pointArea_);
      sketch::accumulateFlow(receivers_, order_, areas_);
      std::for_each(order_.rbegin(), order_.rend(), [&](int i) { rise(i); });
    }
  }

  std::vector<Link> streamsEndingIn(const Rect& core) const {
    // The main stem goes on from the donor that drains most.
    std::vector<int> stems(nodes_.size(), -1);
    std::vector<float> flows(nodes_.size());
    for (const int i : order_) {
      const int receiver = receivers_[i];
      flows[i] += pointArea_ * nodes_[i].locale.runoff;
      if (receiver == i) continue;
      flows[receiver] += flows[i];
      if (stems[receiver] < 0 || areas_[i] > areas_[stems[receiver]]) stems[receiver] = i;
    }

    std::vector<Link> streams;
    std::vector<int> linkFrom(nodes_.size(), -1);
    std::for_each(order_.rbegin(), order_.rend(), [&](int i) {
      const int receiver = receivers_[i];
      const Node& next = nodes_[receiver];
      const bool atMouth = next.kind != Kind::Free;
      if (receiver == i || !isStream(i) || !(atMouth ? core.contains(pointOf(receiver)) : linkFrom[receiver] >= 0))
        return;
      const Link* below = atMouth ? next.river : &streams[linkFrom[receiver]];
      Vertex to{placeOf(pointOf(receiver)), vec2(0), heights_[receiver]};
      if (below != nullptr) to = !atMouth || next.atStart ? below->from : below->to;
      const dvec2 place = roundedPlaceOf(i, stems[i], to.place);
      const dvec2 before = stems[i] >= 0 ? placeOf(pointOf(stems[i])) : place;
      // A tributary turns a little against its river, or the two would run side by side.
      if (atMouth || stems[receiver] != i) to.tangent = unit(vec2(unit(to.place - place)) - 0.4F * to.tangent);
      if (!atMouth) streams[linkFrom[receiver]].flowAtStart = below->flow;
      // No stream is larger than its river is where they meet. A source takes what it is given.
      float flow = flows[i];
      if (below != nullptr)
        flow = std::min(flow, atMouth && next.atStart && below->flowAtStart > 0 ? below->flowAtStart : below->flow);
      linkFrom[i] = static_cast<int>(streams.size());
      streams.push_back(
          {{place, unit(to.place - before), heights_[i]}, to, areas_[i], flow, 0, draw(key_, nodes_[i].bits)});
    });
    return streams;
  }

  Grid<float> ground() const {
    // The hillsides, and the streams too small for this lattice, stand so far above a point.
    constexpr float kOfWalls = 90, kOfStreams = 330;
    const float streams = kOfStreams * static_cast<float>(level_ - kStreamLevel - 1);
    return tabulate(window_.size(), [&](ivec2 p) {
      const int i = indexOf(window_.low + p);
      const Locale& locale = nodes_[i].locale;
      if (nodes_[i].kind == Kind::Sea || heights_[i] == kUnreached) return locale.baseLevel - locale.seaDepth;
      return locale.risen(heights_[i], kOfWalls * locale.wallSlope + streams * locale.steepness);
    });
  }

 private:
  enum class Kind : std::uint8_t { Free, Sea, River, Border };
  struct Node {
    Locale locale{};
    const Link* river = nullptr;  ///< that holds it
    float hardness = 1;
    float ceiling = kUnreached;  ///< the height of any river's floor that it lies on
    uint bits = 0;
    std::uint8_t ways = 0;  ///< a bit for each neighbour that it may drain to
    Kind kind = Kind::Free;
    bool atStart = false;  ///< which of the river's vertices it stands for
  };

  int indexOf(ivec2 p) const { return (p.y - window_.low.y) * window_.size().x + p.x - window_.low.x; }
  ivec2 pointOf(int i) const { return window_.low + ivec2(i % window_.size().x, i / window_.size().x); }
  dvec2 placeOf(ivec2 p) const { return dvec2(p) * double{spacing_}; }
  static vec2 unit(dvec2 line) { return line / std::max(glm::length(line), 1e-9); }

  /// Fixed random weights about 1 keep streams from following the lattice.
  float weightOf(int i, int neighbour) const {
    constexpr float kLeast = 0.45F;
    return kLeast + static_cast<float>((nodes_[i].bits >> (4 * neighbour)) & 15) * ((1 - kLeast) / 7.5F);
  }

  /// No diagonal may pass a river by, since it could cross it.
  void findWays(int i) {
    const auto isRiver = [&](int offset) { return nodes_[i + offset].kind == Kind::River; };
    for (int n = 0; n < 8; ++n) {
      const bool passes = n >= 4 && (isRiver(kAround[n].x) || isRiver(offsets_[n] - kAround[n].x));
      if (!passes || isRiver(offsets_[n])) nodes_[i].ways |= static_cast<std::uint8_t>(1 << n);
    }
  }
  bool mayDrain(int i, int neighbour) const { return (nodes_[i].ways >> neighbour & 1) != 0; }

  float gradientOf(int i, float area) const {
    constexpr float kPerWall = 0.8F, kLeast = 2e-5F, kTroughArea = 22;
    const Node& node = nodes_[i];
    const float flattening = 1 + node.locale.troughs * std::min(area / kTroughArea, 8.0F);
    return std::clamp(node.locale.steepness * node.hardness * perArea(area) / flattening, kLeast,
                      std::max(kPerWall * node.locale.wallSlope * sqrt(node.hardness), kLeast));
  }

  /// The first heights, by the cheapest ways to the outlets.
  void raiseSlopes() {
    constexpr float kUsualPoints = 3;  // that one drains
    const auto lower = [&](int i) {
      const float step = spacing_ * gradientOf(i, kUsualPoints * pointArea_) * nodes_[i].hardness;
      for (int n = 0; n < 8; ++n) {
        const float below = heights_[i + offsets_[n]];
        if (mayDrain(i, n) && below != kUnreached)
          heights_[i] = std::min(heights_[i], below + step * lengthOf(n) * (2 - weightOf(i, n)));
      }
    };
    for (int pass = 0; pass < 2; ++pass) {
      std::ranges::for_each(free_, lower);
      std::for_each(free_.rbegin(), free_.rend(), lower);
    }
  }

  void descend(int i) {
    float steepest = 0;
    for (int n = 0; n < 8 && heights_[i] != kUnreached; ++n) {
      const float slope = (heights_[i] - heights_[i + offsets_[n]]) * weightOf(i, n) * (1 / lengthOf(n));
      if (!mayDrain(i, n) || slope <= steepest) continue;
      steepest = slope;
      receivers_[i] = i + offsets_[n];
    }
  }

  /// Where two diagonals cross, the one with the higher receiver takes the other's.
  void uncross() {
    for (const int i : free_) {
      const ivec2 hop = pointOf(receivers_[i]) - pointOf(i);
      const int beside = i + hop.x, under = receivers_[i] - hop.x;
      if (hop.x * hop.y == 0 || (receivers_[beside] != under && receivers_[under] != beside)) continue;
      const int other = receivers_[beside] == under ? under : beside;
      if (heights_[other] <= heights_[receivers_[i]]) receivers_[i] = other;
    }
  }

  void rise(int i) {
    const int receiver = receivers_[i];
    if (receiver == i) return;
    const Node& node = nodes_[i];
    const Locale& locale = node.locale;
    const int apart = abs(receiver - i);
    const float length = spacing_ * (apart == 1 || apart == window_.size().x ? 1 : kRootTwo);
    const float below = heights_[receiver];
    const float onShelf = std::min(below + length * locale.shelfGradient, 0.0F);
    constexpr float kLeastRise = 1e-3F;  // which a float keeps at any height
    const float graded = std::max(locale.risen(below, length * gradientOf(i, areas_[i])), onShelf);
    heights_[i] = std::max(std::min(graded, node.ceiling), below + kLeastRise);
  }

  bool isStream(int i) const {
    constexpr float kLeastPoints = 5.5F;
    return areas_[i] >= std::max(kLeastPoints * pointArea_, nodes_[i].locale.streamArea * nodes_[i].hardness);
  }

  /// With the corner of its stream rounded, and some jitter.
  dvec2 roundedPlaceOf(int i, int donor, dvec2 next) const {
    constexpr double kRounding = 0.22;
    constexpr float kJitter = 0.45F;
    const dvec2 own = placeOf(pointOf(i));
    const dvec2 bend = donor >= 0 ? placeOf(pointOf(donor)) + next - 2.0 * own : dvec2(0);
    return own + kRounding * bend + dvec2(kJitter * spacing_ * centredPair(draw(key_, ~nodes_[i].bits)));
  }

  Rect window_;
  int level_;
  float spacing_;
  float pointArea_;  ///< in km²
  uvec2 key_;
  std::vector<Node> nodes_;
  std::vector<float> heights_;
  std::vector<int> receivers_;
  std::vector<float> areas_;
  std::vector<int> free_;
  std::vector<int> order_;
  std::array<int, 8> offsets_{};
};

}  // namespace

Drainage drain(const Geography& geography, int level, const Rect& window, const Rect& core, const Locales& locales,
               const std::vector<Link>& rivers) {
  constexpr int kRoundsAlone = 8, kRoundsAmongRivers = 3;
  Solver solver(geography, level, window, locales);
  for (const Link& link : rivers) solver.hold(link);
  for (const Floor& floor : wideFloorsOf(rivers, geography, locales)) solver.bound(floor);
  solver.solve(rivers.empty() ? kRoundsAlone : kRoundsAmongRivers);
  return {solver.streamsEndingIn(core), solver.ground()};
}

}  // namespace brownian::planet

// Rivers start as the cheapest paths to the outlets, on a coarse mesh. Two steps then alternate: each node rises above
// its receiver by the gradient that its area calls for, and water takes the steepest way down. The result is the start
// of the same on a mesh that is twice as fine.
#include "models/sketch/network.hpp"

#include <queue>

#include "core/reversed.hpp"
#include "core/system/parallel.hpp"
#include "models/sketch/flow.hpp"

namespace brownian::sketch {
namespace {

constexpr float kMargin = Geology::kMargin;

class Mesh {
 public:
  Mesh(const Geology& geology, int stage)
      : geology_(geology),
        spacing_(geology.rules.nodeSpacing * static_cast<float>(1 << stage)),
        side_(static_cast<int>((geology.side + 2 * kMargin) / spacing_) + 2),
        nodes_(static_cast<std::size_t>(side_) * side_) {
    constexpr float kJitter = 0.7F, kUpliftInBasins = 0.25F;
    // A warp bends the mesh's rows, so that no valley follows them far.
    constexpr float kWarp = 1300, kWarpLength = 9000;
    const Noise warp = geology.noise(streams::kSketchWarp);
    const Noise jitter = geology.noise(streams::kSketchNodes + stage);
    net_.places.resize(nodes_.size());
    for (auto* values : {&net_.heights, &net_.areas, &net_.hardness}) values->resize(nodes_.size());
    net_.receivers.resize(nodes_.size());
    net_.isDrawn.resize(nodes_.size());
    parallelFor(side_, [&](int y) {
      for (int x = 0, i = y * side_; x < side_; ++x, ++i) {
        const vec2 inMesh = (vec2(x, y) + kJitter * (jitter.uniform({x, y}) - 0.5F)) * spacing_ - kMargin;
        const vec2 place = inMesh + kWarp * warp.vectorAt(inMesh / kWarpLength, 2);
        const bool onBorder = min(x, y) == 0 || max(x, y) == side_ - 1;
        const float trunk = geology.trunkWeightAt(place);
        net_.places[i] = place;
        net_.hardness[i] = geology.hardnessAt(place);
        const LandformMap::Blend local = geology.landforms.at(place);
        nodes_[i] = {inMesh,
                     local(&Rules::steepness),
                     local(&Rules::maxGradient),
                     geology.upliftAt(place) * geology.flankGainAt(place) *
                         glm::mix(1.0F, kUpliftInBasins, geology.basinAt(place)),
                     trunk,
                     jitter.uniform({x, -1 - y}).x,
                     onBorder && (geology.hasCoast() ? geology.guides.at(geology.guides.inland, place) < 0
                                                     : geology.isOutlet(place))};
      }
    });
    connect();
    findInlet();
    if (geology.drawing.isBlank) return;
    drawn_.emplace(net_, geology, spacing_, [this](int i) { return neighboursOf(i); });
    for (int i = 0; i < count(); ++i) nodes_[i].isOutlet = drawn_->isOutlet(i, nodes_[i].isOutlet);
    // With no sea in sight, water leaves by a corner.
    if (std::ranges::none_of(nodes_, &Node::isOutlet)) nodes_.back().isOutlet = true;
  }

  /// Dijkstra's algorithm, in which hard rock costs more.
  void routeByCost() {
    constexpr float kLeastRandom = 0.3F, kRandom = 1.4F, kLeastResistance = 0.4F, kAlongTrunk = 0.02F;
    route([&](int from, int to, float cost) {
      if (drawn_) cost += drawn_->detourFor(to, from);
      const float resistance = std::max(net_.hardness[to] * nodes_[to].uplift, kLeastResistance);
      return cost + effort(from, to) * (kLeastRandom + kRandom * nodes_[to].random) *
                        glm::mix(resistance * resistance, kAlongTrunk, fourthRoot(nodes_[to].trunk));
    });
  }

  /// Priority-flood over the heights of a coarser mesh, which leads out of each hollow by its lowest pass.
  void routeOver(const Mesh& coarse) {
    constexpr float kRoughness = 0.06F;  // as a slope
    const float roughness = kRoughness * geology_.rules.maxGradient * spacing_;
    const Grid<float> heights = tabulateInRows(ivec2(side_), [&](ivec2 p) {
      const Node& node = nodes_[p.y * side_ + p.x];
      return coarse.heightAt(node.unwarped) + roughness * node.random;
    });
    route([&](int /*from*/, int to, float /*level*/) { return heights.all()[to]; });
  }

  void relax(int rounds) {
    rise();
    for (; rounds > 0; --rounds) {
      descend();
      rise();
    }
  }

  Network take() { return std::move(net_); }

 private:
  struct Node {
    vec2 unwarped{0};
    float steepness = 0, maxGradient = 0;
    float uplift = 1, trunk = 0, random = 0;
    bool isOutlet = false;
    int degree = 0;
    std::array<int, 8> neighbours{};
  };

  int count() const { return static_cast<int>(nodes_.size()); }
  std::span<const int> neighboursOf(int i) const { return std::span(nodes_[i].neighbours).first(nodes_[i].degree); }
  float distance(int a, int b) const { return glm::distance(net_.places[a], net_.places[b]); }
  /// The distance, with its part along the strike shortened and its part across it lengthened.
  float effort(int a, int b) const {
    const vec2 line = net_.places[a] - net_.places[b];
    const float ratio = 1 + geology_.rules.anisotropy;
    return glm::length(
        vec2(glm::dot(line, geology_.strike) / ratio, glm::dot(line, perpendicular(geology_.strike)) * ratio));
  }
  float heightAt(vec2 unwarped) const {
    return interpolate((unwarped + kMargin) / spacing_, [&](ivec2 p) {
      p = glm::clamp(p, 0, side_ - 1);
      return net_.heights[p.y * side_ + p.x];
    });
  }

  /// Each square has only its shorter diagonal, so that streams cannot cross.
  void connect() {
    const auto link = [&](int a, int b) {
      nodes_[a].neighbours[nodes_[a].degree++] = b;
      nodes_[b].neighbours[nodes_[b].degree++] = a;
    };
    forEach({{0, 0}, ivec2(side_)}, [&](ivec2 p) {
      const int i = p.y * side_ + p.x, below = i + side_;
      if (p.x + 1 < side_) link(i, i + 1);
      if (p.y + 1 < side_) link(i, below);
      if (max(p.x, p.y) + 1 == side_) return;
      distance(i, below + 1) < distance(i + 1, below) ? link(i, below + 1) : link(i + 1, below);
    });
  }

  /// The furthest node upstream on the trunk river's course.
  void findInlet() {
    constexpr float kOnCourse = 0.6F;
    float furthest = std::numeric_limits<float>::max();
    for (int i = 0; i < count(); ++i) {
      const float along = glm::dot(net_.places[i], geology_.downhill);
      if (nodes_[i].trunk < kOnCourse || along >= furthest) continue;
      furthest = along;
      inlet_ = i;
    }
  }

  /// Visits nodes from the outlets, in the order of the keys that `keyOf(from, to, key of from)` gives them.
  template <class KeyOf>
  void flood(KeyOf keyOf) {
    using Entry = std::pair<float, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    std::vector<float> keys(count(), std::numeric_limits<float>::max());
    std::vector<bool> isReached(count());
    for (int i = 0; i < count(); ++i) {
      net_.receivers[i] = i;
      if (nodes_[i].isOutlet) queue.emplace(keys[i] = std::numeric_limits<float>::lowest(), i);
    }
    while (!queue.empty()) {
      const auto [key, i] = queue.top();
      queue.pop();
      if (key > keys[i]) continue;
      isReached[i] = true;
      for (const int other : neighboursOf(i)) {
        // A link that the drawing forbids is taken only if there is no other way.
        constexpr float kLastResort = 1e9F;
        if (drawn_ && isReached[other]) continue;
        const float offered =
            keyOf(i, other, nodes_[i].isOutlet ? 0 : key) + (drawn_ && !drawn_->allows(other, i) ? kLastResort : 0);
        if (offered >= keys[other]) continue;
        net_.receivers[other] = i;
        queue.emplace(keys[other] = offered, other);
      }
    }
  }

  template <class KeyOf>
  void route(KeyOf keyOf) {
    flood(keyOf);
    if (!drawn_) return;
    drawn_->releaseBroken();
    if (geology_.drawing.lakes.empty()) return;
    drawn_->drainLakes();
    flood(keyOf);
    drawn_->releaseBroken();
  }

  /// Flint's law, with a concavity of 7/16. Large rivers flow on their own sediment, and are flatter still.
  float gradientAt(int i) const {
    constexpr float kAlluvialArea = 400, kAlluvialGradient = 0.3F;
    const Node& node = nodes_[i];
    const float area = net_.areas[i], root = sqrt(area);
    const float alluvial = glm::mix(1.0F, kAlluvialGradient, area / (area + kAlluvialArea));
    const float gradient = node.steepness * net_.hardness[i] * alluvial * sqrt(fourthRoot(root)) / root;
    return node.uplift * gradient / sqrt(1 + gradient * gradient / (node.maxGradient * node.maxGradient));
  }

  void rise() {
    constexpr float kSquareMetres = 1e6F;
    net_.order = upstreamFirst(net_.receivers);
    std::ranges::fill(net_.areas, spacing_ * spacing_ / kSquareMetres);
    for (int i = 0; drawn_ && i < count(); ++i) net_.areas[i] = drawn_->areaOf(i, net_.areas[i]);
    net_.areas[inlet_] += geology_.rules.inflow;
    accumulateFlow(net_.receivers, net_.order, net_.areas);
    parallelFor(side_, [&](int y) {
      for (int i = y * side_; i < (y + 1) * side_; ++i) net_.heights[i] = effort(i, net_.receivers[i]) * gradientAt(i);
    });
    if (drawn_) return drawn_->sumRises();
    for (const int i : Reversed(net_.order)) net_.heights[i] += net_.heights[net_.receivers[i]];
  }

  void descend() {
    parallelFor(side_, [&](int y) {
      for (int i = y * side_; i < (y + 1) * side_; ++i) {
        float steepest = 0;
        for (const int other : neighboursOf(i)) {
          const float fall = net_.heights[i] - net_.heights[other];
          if (fall <= 0 || (drawn_ && (nodes_[i].isOutlet || !drawn_->allows(i, other)))) continue;
          const float slope = fall / (effort(i, other) * net_.hardness[other]);
          if (slope <= steepest) continue;
          steepest = slope;
          net_.receivers[i] = other;
        }
      }
    });
  }

  const Geology& geology_;
  float spacing_;
  int side_;
  std::vector<Node> nodes_;
  int inlet_ = 0;
  Network net_;
  std::optional<DrawnFlow> drawn_;
};

}  // namespace

Network solveNetwork(const Geology& geology) {
  constexpr int kCoarseRounds = 6, kFineRounds = 4;
  Mesh coarse(geology, 1);
  coarse.routeByCost();
  // Each round lets an edit reach further, and within a coast the catchments are small enough to settle in a few.
  constexpr int kRoundsWithCoast = 2;
  coarse.relax(geology.hasCoast() ? kRoundsWithCoast : kCoarseRounds);
  Mesh fine(geology, 0);
  fine.routeOver(coarse);
  fine.relax(kFineRounds);
  return fine.take();
}

}  // namespace brownian::sketch

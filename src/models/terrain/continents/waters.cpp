#include "models/terrain/continents/waters.hpp"

#include "models/terrain/continents/noise.hpp"

namespace brownian::continents {
namespace {

/// A stretch of valley that is levelled, as behind a moraine. Everything upstream is lower by its depth.
struct Basin {
  int dam = 0;
  float level = 0;
  float depth = 0;
  std::vector<int> cells;
};

class Waters {
 public:
  Waters(std::uint64_t seed, Province& province, const std::vector<int>& order)
      : province_(province),
        nodes_(province_.nodes.all()),
        lakeKey_(streamKey(seed, streams::kLakes)),
        meanderKey_(streamKey(seed, streams::kMeanders)),
        passed_(nodes_.size()) {
    std::for_each(order.rbegin(), order.rend(), [&](int i) { regrade(i); });
    for (Node& node : nodes_) node.height = capped(node.height);
    for (Basin& basin : basins_) fill(basin);
  }

 private:
  /// What a cell hands to those that flow into it.
  struct Passed {
    float plain = 0;  ///< how much further the flood plain reaches
    float rise = 0;   ///< of the bed since the dam
    int basin = 0;    ///< counted from 1; 0 outside them
    int sinceBasin = 0;
  };

  int beside(int i, ivec2 hop) const { return i + hop.x + hop.y * province_.cells.size().x; }
  ivec2 cellOf(int i) const {
    return province_.cells.low + ivec2(i % province_.cells.size().x, i / province_.cells.size().x);
  }

  /// Sets a node's height again, after its receiver's.
  void regrade(int i) {
    constexpr float kSource = 14;  // the area at which a stream holds water
    constexpr float kStub = 1.8F;  // times that, which a tributary must reach
    Node& node = nodes_[i];
    const Node& receiver = nodes_[beside(i, stepOf(node.direction))];
    const Passed& below = passed_[beside(i, stepOf(node.direction))];
    const float length = lengthOf(node.direction);

    const bool main = receiver.direction != OUTLET && receiver.source == oppositeDirection(node.direction);
    node.flowing = (main ? receiver.wet() && node.area >= kSource : node.area >= kStub * kSource) ? 1 : 0;
    node.onPlain = static_cast<uint>(std::clamp(below.plain / length, 0.0F, 1.0F) / Node::kPlainUnit) & 31;
    passed_[i].plain = std::max(below.plain - length, node.wet() ? plainOf(node) - 0.5F : 0);
    passed_[i].sinceBasin = below.sinceBasin - 1;
    const float rise = length * std::max(gradientOf(node.wet() ? node.uplift : node.hills(), node.area),
                                         receiver.height < 0 ? kLeastUnderSea : 0);
    node.height = receiver.height + (below.basin != 0 ? riseInBasin(i, below, rise) : rise);
    if (node.area < kValleyArea) return;

    const float random = static_cast<float>(lowHalf(drawAt(meanderKey_, cellOf(i)))) / Q16_ONE;
    node.turns = static_cast<std::uint8_t>(receiver.turns +
                                           nearest(Q8_ONE * length / wavelengthOf(node) * (0.4F + 1.2F * random)));
    if (node.wet() && passed_[i].sinceBasin < 0) perhapsDam(i, random);
  }

  /// What is left of a cell's `rise`, where its receiver lies in a basin.
  float riseInBasin(int i, const Passed& below, float rise) {
    constexpr int kGap = 10;  // cells to the next basin upstream, and the most that one reaches up a river and a side:
    constexpr float kLongest = 11, kWidest = 3;
    constexpr float kTilt = 0.02F;  // the fraction that its floor keeps
    Basin& basin = basins_[below.basin - 1];
    Passed& own = passed_[i];
    own.rise = below.rise +
               std::max(rise, lengthOf(nodes_[i].direction) * basin.depth / (nodes_[i].wet() ? kLongest : kWidest));
    own.sinceBasin = kGap;
    if (own.rise < basin.depth) {
      own.basin = below.basin;
      basin.cells.push_back(i);
    }
    return rise * kTilt + std::max(own.rise - basin.depth, 0.0F);
  }

  /// Basins are likelier and deeper in the mountains, and shallower on large rivers.
  void perhapsDam(int i, float random) {
    constexpr float kChance = 0.012F, kLeastArea = 60, kLowest = 0.05F, kDepth = 0.45F, kLargeArea = 900;
    const Node& node = nodes_[i];
    if (node.area <= kLeastArea || node.height <= kLowest) return;
    if (!happens(drawAt(lakeKey_, cellOf(i)), nearest(kChance * (0.3F + node.uplift) * Q16_ONE))) return;
    const float depth = kDepth * node.uplift * (0.4F + random) * sqrt(std::min(1.0F, kLargeArea / node.area));
    basins_.push_back({.dam = i, .level = capped(node.height), .depth = depth});
    passed_[i].basin = static_cast<int>(basins_.size());
  }

  /// A basin becomes a lake unless that would spill somewhere else, or touch another. Then it stays a plain.
  void fill(Basin& basin) {
    constexpr int kOutflow = 2;  // cells of level river between the lake and the dam
    constexpr int kSmallest = 4;
    constexpr int kShallowest = 8;  // in Node::kDepthUnit
    const int own = passed_[basin.dam].basin;
    const auto fromDam = [&](int i) {
      const ivec2 apart = glm::abs(cellOf(i) - cellOf(basin.dam));
      return max(apart.x, apart.y);
    };
    std::vector<int> lake;
    for (const int i : basin.cells) {
      const int receiver = beside(i, stepOf(nodes_[i].direction));
      if (fromDam(i) >= kOutflow && (nodes_[i].wet() || std::ranges::count(lake, receiver) > 0)) lake.push_back(i);
    }
    bool holds = std::ssize(lake) >= kSmallest;
    for (const int i : lake) {
      forEach(Rect{{-3, -3}, {4, 4}}.within(province_.cells.moved(-cellOf(i))), [&](ivec2 hop) {
        const int other = beside(i, hop);
        const bool near =
            hop.x * hop.x + hop.y * hop.y <= 2 || (nodes_[other].wet() && hop.x * hop.x + hop.y * hop.y <= 5);
        if (passed_[other].basin != own &&
            (nodes_[other].inLake() || (near && fromDam(other) > 1 && nodes_[other].height < basin.level)))
          holds = false;
      });
    }
    if (!holds) return;
    for (const int i : basin.cells) nodes_[i].height = basin.level;
    for (const int i : lake) {
      const float depth =
          std::min((basin.depth - passed_[i].rise) * std::min(0.25F * static_cast<float>(fromDam(i) - 1), 1.0F),
                   basin.level / 2);
      nodes_[i].flowing = 1;
      nodes_[i].lakeDepth = clamp(nearest(depth / Node::kDepthUnit), kShallowest, 511) & 511;
      // Streams come in level with it, since it may reach that far.
      for (int n = 0; n < NEIGHBOURS; ++n) {
        Node& other = nodes_[beside(i, stepOf(directionOfNeighbour(n)))];
        if (other.wet() && other.direction == oppositeDirection(directionOfNeighbour(n))) other.height = basin.level;
      }
    }
  }

  Province& province_;
  std::span<Node> nodes_;
  uvec2 lakeKey_;
  uvec2 meanderKey_;
  ZeroVector<Passed> passed_;
  std::vector<Basin> basins_;
};

}  // namespace

void addWaters(std::uint64_t seed, Province& province, const std::vector<int>& order) {
  const Waters waters(seed, province, order);
}

}  // namespace brownian::continents

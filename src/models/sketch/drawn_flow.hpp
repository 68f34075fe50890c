// What a drawing asks of the drainage network: rivers follow their courses, each lake has one outlet, streams keep out
// of sites and off roads, and the floors of valleys rise to the mountains.
#pragma once

#include "models/sketch/geology.hpp"

namespace brownian::sketch {

/// Each vector has an entry for every node. It covers the map and a margin, so that the map's edges are no watersheds.
struct Network {
  std::vector<vec2> places;
  std::vector<float> heights;
  std::vector<float> areas;
  std::vector<float> hardness;
  std::vector<int> receivers;
  std::vector<int> order;     ///< upstream first
  std::vector<bool> isDrawn;  ///< whether a river that the user has drawn runs through it, or drains a lake through it
  Notes notes;
};

class DrawnFlow {
 public:
  using Neighbours = std::function<std::span<const int>(int node)>;

  /// Moves nodes of `net` onto the rivers, and sets its `isDrawn`. The network and the geology must outlive this.
  DrawnFlow(Network& net, const Geology& geology, float spacing, Neighbours neighbours);

  /// Whether water leaves the network at a node. `natural` is whether it would without the drawn rivers and coasts.
  bool isOutlet(int node, bool natural) const;
  /// Whether water may flow from one node to a neighbour.
  bool allows(int donor, int receiver) const;
  /// What it costs, as a length, to flow up the envelope of a mountain or over it, or close by a site.
  float detourFor(int donor, int receiver) const;
  /// The area that a node adds, given that of its cell.
  float areaOf(int node, float cell) const { return (nodes_[node].isDry ? cell / 1000 : cell) + nodes_[node].inflow; }

  /// After routing: gives up the links that it could not keep, since they would have enclosed some nodes.
  void releaseBroken();
  /// After routing: chooses the outlet of each lake, and leads the lake and its shores to it. Routing must then be
  /// repeated.
  void drainLakes();
  /// Turns the network's heights from rises over the receiver into heights over the base level, within the bounds.
  void sumRises();

 private:
  struct Node {
    int receiver = -1;  ///< that it must have
    float inflow = 0;
    bool isMouth = false, inSite = false, isDry = false;
    int lake = -1;  ///< that it lies in, or on the shore of
    bool inLake = false;
    float envelope = 0, mountain = 0, incision = 0, nearSite = 0;
    float floor = 0, ceiling = 0;
    vec2 road{0};  ///< the direction of any road that passes it
  };

  float squaredDistance(int node, vec2 place) const;
  int nearestTo(vec2 place) const;
  int stepTowards(vec2 place, int start) const;
  std::vector<int> chainOf(const Course& river, std::vector<vec2>& places) const;
  void layRiver(const Course& river);
  bool flowsTo(int from, int node) const;
  void markRoad(const Road& road);
  void markLake(int index);
  void drainLake(int index, int outlet);

  Network& net_;
  const Geology& geology_;
  float spacing_;
  Neighbours neighbours_;
  std::vector<Node> nodes_;
};

}  // namespace brownian::sketch

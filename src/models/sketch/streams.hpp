// The larger branches of the drainage network, as smooth curves.
#pragma once

#include "models/sketch/network.hpp"

namespace brownian::sketch {

constexpr int kStationsPerNode = 4;

/// A point of a stream.
struct Station {
  vec2 place{0};
  float area = 0;
  float widening = 1;         ///< multiplies the width of the valley's floor
  float floor = 0;            ///< the height of the valley's floor, before anything is laid on it or dug out of it
  float surface = 0;          ///< of the water
  bool isDrawn = false;       ///< as Network has it
  bool flows = false;         ///< whether it holds water, or is a dry bed
  bool isDammed = false;      ///< whether a glacier blocks its way downstream
  bool isBelowDrawn = false;  ///< whether it is drawn, or has a drawn station upstream
  bool isJunction = false;    ///< whether another river joins it
  bool inLakeBasin = false;   ///< whether it is the middle of a hollow that should hold a lake
};

struct Stream {
  std::vector<Station> stations;  ///< from the source to the mouth; at least two
  int parent = -1;                ///< the stream that it joins, which comes earlier in the list
  int junction = 0;               ///< the station of the parent that its last one lies on
  bool isOxbow = false;
};

using Streams = std::vector<Stream>;

Streams traceStreams(const Network& network, const Geology& geology);

/// Halves each link, by the four-point scheme, which keeps the points that there are.
void subdivide(std::vector<Station>& stations);

/// Half the width of the flat floor of a valley.
float floorHalfWidth(const Station& station, const Geology& geology);
/// Half the width of a river's water.
inline float channelHalfWidth(float area) {
  constexpr float kPerRootOfArea = 0.9F;
  return kPerRootOfArea * sqrt(area);
}
/// And its depth in the middle.
inline float channelDepth(float area) {
  constexpr float kPerFourthRootOfArea = 0.8F;
  return kPerFourthRootOfArea * fourthRoot(area);
}

}  // namespace brownian::sketch

// Plates, and the continents and the ranges that they make.
#pragma once

#include "models/chart.hpp"
#include "models/planet/noise.hpp"

namespace brownian::planet {

struct Crust {
  float land = 0;     ///< above 0 on a continent or its shelf, and about 1 in the middle of one
  float orogeny = 0;  ///< from 0 to 1 in the heart of a young range, as are the next three for what they name
  float hills = 0;
  float upland = 0;
  float trench = 0;
  float rift = 0;    ///< 1 where plates part, which raises a ridge in the ocean
  float strike = 0;  ///< the metres to the nearest boundary of plates. Folds follow its contours

  /// About the mean height of the land in metres, before any is solved.
  float roughHeight() const;
};

class Tectonics {
 public:
  /// `ocean` is the fraction of the sphere that lies beyond the shelves.
  Tectonics(std::uint64_t seed, double radius, double ocean);

  const Chart& chart() const { return chart_; }
  Crust at(dvec3 direction) const;

 private:
  static constexpr int kPlates = 15;
  struct Plate {
    dvec3 centre;
    dvec3 spin;      ///< its axis of rotation, times its speed
    float buoyancy;  ///< near 1 for a continental plate, and near -1 for an oceanic one
  };

  /// Sets all but the hills, and gives `land` only what the plates add to it.
  Crust platesAt(dvec3 direction) const;
  /// In radians: how far a direction is from the ocean that the chart needs.
  float roomAt(dvec3 direction) const;
  uvec2 key(uint stream) const { return streamKey(seed_, stream); }

  std::uint64_t seed_;
  double radius_;
  Chart chart_;
  std::array<Plate, kPlates> plates_{};
  float threshold_ = 0;
};

}  // namespace brownian::planet

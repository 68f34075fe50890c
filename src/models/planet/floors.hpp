// The floor of a river's valley. It shapes the ground, and so it also bounds the heights of the lesser streams on it.
#pragma once

#include "models/planet/geography.hpp"
#include "models/planet/links.hpp"

namespace brownian::planet {

/// No floor reaches further from its link, in metres.
constexpr float kWidestValley = 3600;

/// Flat at first, and then a parabola that ends a little steeper than the walls.
class Floor {
 public:
  Floor(const Link& link, const Locale& locale, uvec2 key);

  /// Above the stream, at that distance from it. `stretch` varies about 1, and makes the floor's edge ragged.
  float riseAt(float distance, float stretch = 1) const {
    const float beyond = std::max(distance * stretch - halfWidth, 0.0F), curved = std::min(beyond, radius_ * steepest_);
    return tilt_ * std::min(distance, halfWidth + radius_ * steepest_ / 2) + curved * curved / (2 * radius_) +
           (beyond - curved) * steepest_;
  }
  /// Its height at a place, or infinity beyond its range.
  float heightAt(dvec2 place) const;

  const Link* link;
  float channel;    ///< half the width of the water; 0 for a dry bed
  float halfWidth;  ///< of the flat part
  float range;
  float embankment;  ///< the slope that holds the stream up where another floor undercuts it

 private:
  float steepest_;
  float radius_;  ///< of curvature, where the parabola starts
  float tilt_;
};

/// Those of the links that are wide enough for another stream to lie on. The links must outlive them.
std::vector<Floor> wideFloorsOf(const std::vector<Link>& links, const Geography& geography, const Locales& locales);

/// As halve(), but lowers each new vertex onto any floor of a larger river that it lies on, as far as it can still
/// drain.
void halveOntoFloors(std::vector<Link>& links, const Geography& geography, const Locales& locales);

}  // namespace brownian::planet

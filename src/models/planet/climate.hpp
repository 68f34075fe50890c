// The year's mean temperature and its rain, from latitude, prevailing winds and rain shadows.
#pragma once

#include <functional>

#include "models/planet/tectonics.hpp"

namespace brownian::planet {

class Climate {
 public:
  Climate(std::uint64_t seed, const std::function<Crust(dvec3 direction)>& crustAt);

  /// The temperature at sea level in °C, and the rain in millimetres.
  vec2 at(dvec3 direction) const;

 private:
  uvec2 key_;
  Grid<vec2> map_;  ///< equirectangular, from the north pole and 180° west
};

/// The rain per the potential evapotranspiration, which the Holdridge system puts at 58.93 mm for each degree.
inline float humidityOf(float temperature, float rain) {
  return rain / (58.93F * std::clamp(temperature, 3.0F, 27.0F));
}

/// Of the prevailing wind at a latitude in degrees, the fraction that blows from the west.
float westerliesAt(float latitude);

}  // namespace brownian::planet

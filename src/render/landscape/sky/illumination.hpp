// The light that falls on a landscape at one time of day, as an eye that has adapted to it sees it.
#pragma once

#include "render/landscape/sky/atmosphere.hpp"

namespace brownian {

/// The sun, or once that has set the moon, which is always full and so stands opposite.
dvec3 brightestOf(dvec3 sun);

/// Colours are the radiance of a white Lambertian surface under that light.
struct Illumination {
  Illumination(const air::Atmosphere& atmosphere, dvec3 sun, double clouds);

  vec3 sunAbove;  ///< the irradiance above the air, which the tables' light is to be multiplied by
  vec3 moonAbove;
  vec3 directLow{0};    ///< from brightestOf(), at the lowest ground
  vec3 directHigh{0};   ///< the same, HIGH_SUNLIGHT kilometres up
  vec3 skyAbove{0};     ///< on level ground
  vec3 skyAround{0};    ///< the mean on a wall
  vec3 skySunward{0};   ///< the extra on a wall that faces the sun
  vec3 airGlow{0};      ///< the radiance of light that has been scattered more than once
  float gain = 1;       ///< the exposure, which all of those include
  float skyFilter = 1;  ///< the factor that dims the clear sky, to be applied to clouds and haze too
  float night = 0;      ///< from 0 by day to 1 when all the stars are out
};

}  // namespace brownian

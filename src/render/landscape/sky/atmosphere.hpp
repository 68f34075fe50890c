#pragma once

#include "core/math/grid.hpp"

namespace brownian::air {

using glm::dot, glm::exp, glm::max, glm::min, glm::sign;

#include "kernels/atmosphere.glsl"

/// The lookup tables of transmittance and multiple scattering, for kernels/atmosphere.glsl.
class Atmosphere {
 public:
  explicit Atmosphere(float aerosol);

  float aerosol() const { return aerosol_; }
  vec3 sunThrough(float height, float up) const { return lookUp(transmittance_, height, up); }
  vec3 scatteredAgain(float height, float up) const { return exp(lookUp(logOfScattered_, height, up)); }
#define PURE const
#include "kernels/atmosphere_sky.glsl"
#undef PURE

  /// Indexed by tablePlace(), whose 0 and 1 are the centres of the outer texels.
  const Grid<vec4>& transmittance() const { return transmittance_; }
  /// As a logarithm, since twilight fades tenfold from one texel to the next.
  const Grid<vec4>& logOfScattered() const { return logOfScattered_; }

 private:
  static vec3 lookUp(const Grid<vec4>& table, float height, float up);
  vec3 transmittanceAt(float height, float up) const;
  vec3 scatteredAt(float height, float up) const;

  float aerosol_;
  Grid<vec4> transmittance_;
  Grid<vec4> logOfScattered_;
};

}  // namespace brownian::air

#include "render/landscape/sky/sky.hpp"
#include "render/shader_interface.hpp"

#include "render/landscape/appearance.hpp"

namespace brownian {
namespace {

/// Kilometres of real air for each metre of the scene. Endless ground fades over as many samples whatever its spacing,
/// and a map that is seen from outside is left clear whatever its size.
double airScaleOver(const Ground& ground, const Eye& eye) {
  constexpr double kPerSample = 0.01;
  constexpr double kAcrossMap = 4, kWithHorizon = 7;
  constexpr double kMostAcrossMap = 100;
  constexpr double kReal = 0.001;
  constexpr double kUpRelief = 1.2;
  if (eye.tangent) return kReal;
  if (!ground.bounds()) return kPerSample / ground.spacing().x;
  const double clear = ground.slab() ? std::min(kAcrossMap / ground.extent(), kUpRelief / ground.relief())
                                     : std::min(kReal, kWithHorizon / ground.extent());
  return glm::mix(clear, std::min(kReal, kMostAcrossMap / ground.extent()), eye.within);
}

/// From high over a globe the view takes in land where the sun stands higher, and the exposure suits that.
dvec3 sunToAdaptTo(const Eye& eye) {
  constexpr double kUnseenDip = 3, kDaylight = 40;  // degrees
  if (!eye.tangent) return eye.sun;
  const double elevation = glm::degrees(std::asin(std::clamp(eye.sun.y, -1.0, 1.0)));
  const double dip = std::max(glm::degrees(eye.tangent->sphere().dipAt(eye.height())) - kUnseenDip, 0.0);
  return directionOf(0, std::max(std::min(elevation + dip, kDaylight), elevation));
}

/// Photographs from orbit are exposed for a bright limb. One that is thinner than a pixel would flicker, so it is
/// dimmed.
float limbGainFor(const Eye& eye) {
  constexpr double kWide = 1.9, kThin = 0.6, kDepth = 25000;  // the last is that of its bright part, in metres
  const double pixels = kDepth * eye.lens.focal / std::max(eye.height(), kDepth);
  return static_cast<float>(glm::mix(kThin, kWide, glm::smoothstep(0.3, 2.5, pixels)));
}

/// As SkyBlock::skySpan. From space, the air is a thin ring.
float skySpanAt(float planet, float height) {
  if (height <= air::AIR_DEPTH) return 1;
  return air::horizonAt(planet + air::AIR_DEPTH, height - air::AIR_DEPTH) - air::horizonAt(planet, height);
}

}  // namespace

/// The rows are as daylightAt() in draw/landscape/daylight.glsl reads them.
void Sky::tabulateDaylight(double clouds) {
  constexpr int kElevations = 96;
  Grid<vec4> table({kElevations, 6});
  for (int column = 0; column < kElevations; ++column) {
    const double up = air::upOfRow(static_cast<float>(column) / (kElevations - 1));
    const Illumination lit(*atmosphere_, {std::sqrt(1 - up * up), up, 0}, clouds);
    int row = 0;
    for (const vec3 light :
         {lit.directLow, lit.directHigh, lit.skyAbove, lit.skyAround, lit.skySunward, lit.airGlow / lit.skyFilter})
      table[{column, row++}] = vec4(light / lit.gain, 0);
  }
  daylights_ = gl::Texture(device_, "daylight", gl::kFloat4, table);
}

void Sky::drawView(const Illumination& light, float planet, float sunUp, float gain) {
  constexpr ivec2 kViewSize{48, 96};
  view_.bind(device_, {kViewSize, gl::kHalf4});
  device_.draw({.fragment = "landscape/sky/view",
                .uniforms = {{"transmittance", &transmittance_},
                             {"logOfScattered", &logOfScattered_},
                             {"aerosol", atmosphere_->aerosol()},
                             {"planet", planet},
                             {"height", viewHeight_},
                             {"span", skySpanAt(planet, viewHeight_)},
                             {"sunUp", sunUp},
                             {"sunAbove", gain * light.sunAbove},
                             {"moonAbove", light.moonAbove},
                             {"lastTexel", vec2(kViewSize - 1)}}});
}

void Sky::update(const Frame& frame, const Ground& ground, const Eye& eye) {
  constexpr float kUsualAerosol = 0.008F;  // per kilometre
  constexpr float kLowest = 0.2F;          // kilometres, as are the next two
  constexpr float kHighest = 40;
  constexpr float kUnseenClimb = 0.01F, kUnseenGain = 0.01F;
  constexpr float kLeavesAirAt = 8, kAboveAirAt = 90;  // kilometres
  const Light& light = frame.scene.light();
  const float aerosol = kUsualAerosol * static_cast<float>(light.haze);
  if (!atmosphere_ || atmosphere_->aerosol() != aerosol) {
    atmosphere_ = std::make_unique<air::Atmosphere>(aerosol);
    transmittance_ = gl::Texture(device_, "air's transmittance", gl::kHalf4, atmosphere_->transmittance());
    logOfScattered_ = gl::Texture(device_, "air's scattering", gl::kHalf4, atmosphere_->logOfScattered());
    illumination_.reset();
    daylightsFor_.reset();
  }
  const dvec3 sun = eye.sun, adaptedTo = sunToAdaptTo(eye);
  constexpr double kUnseenRise = 1e-9;  // on a globe, rounding moves a sun that stands still
  const dvec3 wanted(sun.y, adaptedTo.y, light.clouds);
  const bool relit = glm::distance(litFor_, wanted) > kUnseenRise || !illumination_;
  if (relit) {
    litFor_ = wanted;
    illumination_ = std::make_unique<Illumination>(*atmosphere_, sun, light.clouds);
    adapted_ = std::make_unique<Illumination>(eye.tangent ? Illumination(*atmosphere_, adaptedTo, light.clouds)
                                                          : *illumination_);
  }
  const Illumination &lit = *illumination_, &adapted = *adapted_;
  const float gain = adapted.gain / lit.gain;

  const double scale = airScaleOver(ground, eye);
  // A slab stands in a room of its own, whose horizon stays level.
  const double altitude = ground.slab() ? 0 : (eye.height() - ground.lowestSurface()) * scale;
  const float planet = eye.tangent ? static_cast<float>(eye.tangent->chart().radius() * scale) : air::EARTH_RADIUS;
  const auto above = static_cast<float>(std::max(altitude, 0.0));
  const float height = eye.tangent ? std::max(above, kLowest / 100) : std::min(kLowest + above, kHighest);
  const float fromAbove = eye.tangent ? glm::smoothstep(kLeavesAirAt, kAboveAirAt, height) : 0;
  const float limbGain = glm::mix(1.0F, limbGainFor(eye), fromAbove);
  if (relit || planet != viewPlanet_ || std::abs(limbGain - viewGain_) > kUnseenGain ||
      std::abs(height - viewHeight_) > (frame.complete ? 0 : kUnseenClimb * std::max(eye.tangent ? height : 1, 1.0F))) {
    viewHeight_ = height;
    viewPlanet_ = planet;
    viewGain_ = limbGain;
    drawView(adapted, planet, static_cast<float>(sun.y), limbGain);
  }

  const float horizonFrom = eye.tangent ? height : viewHeight_;  // a globe's must meet its sea exactly
  const glsl::SkyBlock block{.sun = brightestOf(sun),
                             .trueSun = sun,
                             .sunLow = gain * lit.directLow,
                             .sunHigh = gain * lit.directHigh,
                             .skyAbove = gain * lit.skyAbove,
                             .skyAround = gain * lit.skyAround,
                             .skySunward = gain * lit.skySunward,
                             .airGlow = gain * lit.airGlow * adapted.skyFilter / lit.skyFilter,
                             .landAlbedo = meanAlbedoOf(frame.look(), ground.field().layout),
                             .pole = eye.tangent ? dvec3(0, 1, 0) * eye.tangent->axes() : directionOf(0, 45),
                             .skyFilter = adapted.skyFilter,
                             .night = adapted.night,
                             .horizon = air::horizonAt(planet, horizonFrom),
                             .skySpan = skySpanAt(planet, horizonFrom),
                             .lightGain = adapted.gain,
                             .airBase = static_cast<float>(ground.lowestSurface()),
                             .airScale = static_cast<float>(scale),
                             .aerosol = aerosol,
                             .hazeWeight = static_cast<float>(std::min(light.haze, 1.0)),
                             .fromAbove = fromAbove,
                             .limbGain = limbGain};
  uniforms_ = {gl::Uniform::of(block), {"skyView", &view_.colour()}};
  if (!eye.tangent) return;
  if (std::exchange(daylightsFor_, light.clouds) != light.clouds) tabulateDaylight(light.clouds);
  uniforms_.push_back({"daylights", &daylights_});
}

}  // namespace brownian

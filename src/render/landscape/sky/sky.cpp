#include "render/landscape/sky/sky.hpp"
#include "render/shader_interface.hpp"

#include "render/landscape/appearance.hpp"
#include "scene/daylight.hpp"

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
  if (!ground.bounds()) return kPerSample / ground.spacing().x;
  const double clear = ground.slab() ? std::min(kAcrossMap / ground.extent(), kUpRelief / ground.relief())
                                     : std::min(kReal, kWithHorizon / ground.extent());
  return glm::mix(clear, std::min(kReal, kMostAcrossMap / ground.extent()), eye.within);
}

}  // namespace

void Sky::drawView(const Illumination& light, float sunUp) {
  constexpr ivec2 kViewSize{48, 96};
  view_.bind(device_, {kViewSize, gl::kHalf4});
  device_.draw({.fragment = "landscape/sky/view",
                .uniforms = {{"transmittance", &transmittance_},
                             {"logOfScattered", &logOfScattered_},
                             {"aerosol", atmosphere_->aerosol()},
                             {"height", viewHeight_},
                             {"sunUp", sunUp},
                             {"sunAbove", light.sunAbove},
                             {"moonAbove", light.moonAbove},
                             {"lastTexel", vec2(kViewSize - 1)}}});
}

void Sky::update(const Frame& frame, const Ground& ground, const Eye& eye) {
  constexpr float kUsualAerosol = 0.008F;  // per kilometre
  constexpr float kLowest = 0.2F;          // kilometres, as are the next two
  constexpr float kHighest = 40;
  constexpr float kUnseenClimb = 0.01F;
  const Light& light = frame.scene.light();
  const float aerosol = kUsualAerosol * static_cast<float>(light.haze);
  if (!atmosphere_ || atmosphere_->aerosol() != aerosol) {
    atmosphere_ = std::make_unique<air::Atmosphere>(aerosol);
    transmittance_ = gl::Texture(device_, "air's transmittance", gl::kHalf4, atmosphere_->transmittance());
    logOfScattered_ = gl::Texture(device_, "air's scattering", gl::kHalf4, atmosphere_->logOfScattered());
    illumination_.reset();
  }
  const dvec3 sun = sunOf(light);
  const bool relit = std::exchange(litFor_, {sun.y, light.clouds}) != dvec2(sun.y, light.clouds) || !illumination_;
  if (relit) illumination_ = std::make_unique<Illumination>(*atmosphere_, sun, light.clouds);
  const Illumination& lit = *illumination_;

  const double scale = airScaleOver(ground, eye);
  // A slab stands in a room of its own, whose horizon stays level.
  const double altitude = ground.slab() ? 0 : (eye.height() - ground.lowestSurface()) * scale;
  const float height = std::min(kLowest + static_cast<float>(std::max(altitude, 0.0)), kHighest);
  if (relit || std::abs(height - viewHeight_) > (frame.complete ? 0 : kUnseenClimb)) {
    viewHeight_ = height;
    drawView(lit, static_cast<float>(sun.y));
  }
  const glsl::SkyBlock block{.sun = brightestOf(sun),
                             .trueSun = sun,
                             .sunLow = lit.directLow,
                             .sunHigh = lit.directHigh,
                             .skyAbove = lit.skyAbove,
                             .skyAround = lit.skyAround,
                             .skySunward = lit.skySunward,
                             .airGlow = lit.airGlow,
                             .landAlbedo = meanAlbedoOf(frame.look(), ground.field().layout),
                             .skyFilter = lit.skyFilter,
                             .night = lit.night,
                             .horizon = air::horizonAt(viewHeight_),
                             .airBase = static_cast<float>(ground.lowestSurface()),
                             .airScale = static_cast<float>(scale),
                             .aerosol = aerosol,
                             .hazeWeight = static_cast<float>(std::min(light.haze, 1.0))};
  uniforms_ = {gl::Uniform::of(block), {"skyView", &view_.colour()}};
}

}  // namespace brownian

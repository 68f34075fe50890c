#include "render/landscape/passes/shot.hpp"

#include "analysis/cover.hpp"
#include "render/landscape/appearance.hpp"

namespace brownian {

ShaderInputs Shot::world() const {
  const Rect bounds = ground.bounds().value_or(Rect::at(eye.anchor, {1, 1})).moved(-eye.anchor);
  const ShaderInputs lens{std::string(LandscapeDetail::of(frame).define), eye.lens.uniforms()};
  return lens.with(ground.bounds() ? "FINITE" : "",
                   {{"heights", &tiles.clipmap().heights()},
                    {"topLevel", tiles.clipmap().levels() - 1},
                    {"finest", static_cast<float>(tiles.finest())},
                    {"anchor", eye.anchor},
                    {"camera", vec2(eye.place - dvec2(eye.anchor))},
                    {"spacing", vec2(ground.spacing())},
                    {"metresPerSample", static_cast<float>(ground.metresPerSample())},
                    {"viewDistance", static_cast<float>(eye.viewDistance)},
                    {"bounds", vec4(bounds.low, bounds.high - 1)},
                    {"eyeHeight", static_cast<float>(eye.height())},
                    {"heightRange", vec2(ground.heightRange())},
                    {"seaLevel", static_cast<float>(ground.seaLevel().value_or(cover::NO_GROUND))},
                    {"baseHeight", static_cast<float>(ground.baseHeight())}});
}

ShaderInputs Shot::air() const {
  constexpr double kTimePeriod = 4096;  // this and the next as in air.glsl
  constexpr double kCloudPeriod = 16384;
  // How far one sees through the usual haze: in samples over endless ground, and far enough to leave a map clear.
  constexpr double kClearSamples = 3400;
  constexpr double kClearReliefs = 30;
  constexpr double kClearExtents = 9;
  const double clearDistance = ground.bounds()
                                   ? std::max(kClearReliefs * ground.relief(), kClearExtents * ground.extent())
                                   : kClearSamples * ground.spacing().x;
  const Light& light = frame.scene.light();
  return world().with("",
                      daylightOf(light) + gl::Uniforms{{"hazeDensity", static_cast<float>(light.haze / clearDistance)},
                                                       {"noise", &noise},
                                                       {"time", static_cast<float>(std::fmod(frame.time, kTimePeriod))},
                                                       {"eyeInClouds", vec2(glm::mod(eye.place, kCloudPeriod))}});
}

ShaderInputs Shot::survey() const {
  constexpr double kPointsPerPixel = 0.9;  // at the far end of a level; more would shimmer
  const double surfaceRadius = std::min(tiles.clipmap().radius() - 1.0, kPointsPerPixel * eye.lens.focal);
  const cover::Climate climate = cover::climateOf(frame.look(), ground.heightRange() / frame.look().exaggeration);
  const ShaderInputs inputs = air().with("", {{"surfaces", &tiles.clipmap().surfaces()},
                                              {"surfaceRadius", static_cast<float>(surfaceRadius)},
                                              {"climate.seaLevel", climate.seaLevel},
                                              {"climate.treeLine", climate.treeLine},
                                              {"climate.snowLine", climate.snowLine},
                                              {"climate.trees", climate.trees},
                                              {"climate.cliff", climate.cliff}});
  const DeviceField& field = ground.field();
  return field.rivers != nullptr ? inputs.with("ERODED", {{"rivers", field.rivers}, {"sediment", field.sediment}})
                                 : inputs;
}

ShaderInputs Shot::paint() const {
  const Biome biome = frame.look().biome;
  return survey().with(biome == Biome::Palette ? "PALETTE" : "", paintsOf(biome) + palette);
}

gl::Uniforms Shot::inland() const {
  if (ground.bounds()) return {{"waterMap", ground.waterMap()}};
  return {{"waterLayers", &tiles.clipmap().water()}, {"waterLevels", tiles.clipmap().waterLevels()}};
}

void Shot::draw(gl::Draw pass, const ShaderInputs& inputs) const {
  pass.defines = inputs.defines;
  pass.uniforms = pass.uniforms + inputs.uniforms;
  device.draw(pass);
}

}  // namespace brownian

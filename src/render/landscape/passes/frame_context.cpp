#include "render/landscape/passes/frame_context.hpp"

#include "analysis/cover.hpp"
#include "render/landscape/appearance.hpp"

namespace brownian {
namespace {

constexpr double kPatternPeriod = 10240;  ///< in metres, as in world.glsl

}  // namespace

ShaderInputs FrameContext::world() const {
  const Rect bounds = ground.bounds().value_or(Rect::at(eye.anchor, {1, 1})).moved(-eye.anchor);
  const double fineReach = LandscapeDetail::of(frame).geometryRadius / 8 * ground.spacing().x;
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
                    {"fineReach", static_cast<float>(fineReach)},
                    {"eyeInPatterns", vec2(glm::mod(eye.place * ground.spacing(), kPatternPeriod))},
                    {"eyeHeight", static_cast<float>(eye.height())},
                    {"heightRange", vec2(ground.heightRange())},
                    {"seaLevel", static_cast<float>(ground.seaLevel().value_or(cover::NO_GROUND))},
                    {"baseHeight", static_cast<float>(ground.baseHeight())}});
}

ShaderInputs FrameContext::air() const {
  constexpr double kTimePeriod = 4096;  // as in air.glsl
  return world().with("", sky.uniforms() + clouds.uniforms() +
                              gl::Uniforms{{"noise", &textures.noise(frame.quality.detail != Detail::Low)},
                                           {"time", static_cast<float>(std::fmod(frame.time, kTimePeriod))},
                                           {"wind", static_cast<float>(frame.scene.light().wind)}});
}

ShaderInputs FrameContext::groundSample() const {
  constexpr double kPeriodsInBend = 64;  // as in kernels/cover_grain.glsl
  const dvec2 periods = glm::mod(glm::floor(eye.place * ground.spacing() / kPatternPeriod), kPeriodsInBend);
  const cover::Climate climate = cover::climateOf(frame.look(), ground.heightRange(), ground.seaLevel());
  const ShaderInputs inputs =
      air().with("", {{"tileLighting", &tiles.clipmap().lighting()},
                      {"lightingRadius", static_cast<float>(tiles.lightingRadius())},
                      {"grainCorner", ivec2(periods * kPatternPeriod / double{cover::GRAIN_METRES})},
                      {"climate.seaLevel", climate.seaLevel},
                      {"climate.treeLine", climate.treeLine},
                      {"climate.snowLine", climate.snowLine},
                      {"climate.trees", climate.trees},
                      {"climate.cliff", climate.cliff},
                      {"climate.sward", climate.sward}});
  const DeviceField& field = ground.field();
  return field.channels.rivers != nullptr
             ? inputs.with("ERODED", {{"rivers", field.channels.rivers}, {"sediment", field.channels.sediment}})
             : inputs;
}

ShaderInputs FrameContext::paint() const {
  const Biome biome = frame.look().biome;
  return groundSample().with(biome == Biome::Palette ? "PALETTE" : "", paintUniforms(biome) + palette);
}

ShaderInputs FrameContext::withInland(const ShaderInputs& inputs) const {
  if (!drains()) return inputs;
  if (ground.bounds()) return inputs.with("DRAINS", {{"waterMap", ground.waterMap()}});
  return inputs.with("DRAINS",
                     {{"waterLayers", &tiles.clipmap().water()}, {"waterLevels", tiles.clipmap().waterLevels()}});
}

ShaderInputs FrameContext::withTextures(const ShaderInputs& inputs) const {
  const double reach = frame.quality.choose<double>(Effect::Ground, {0, 90, 1e9, 1e9});
  if (eye.clearance >= reach) return inputs;
  return inputs.with("TEXTURED", {{"materials", &textures.materials()}, {"textureReach", static_cast<float>(reach)}});
}

gl::Uniforms FrameContext::contact() const {
  return gbuffer.hits() + gl::Uniforms{{"contactTaps", frame.quality.choose<int>(Effect::Shadows, {0, 0, 5, 8})}};
}

void FrameContext::paintOver(const gl::Draw& pass, const ShaderInputs& inputs) const {
  compositor.buffer().bind();
  draw(pass, inputs);
}

void FrameContext::draw(gl::Draw pass, const ShaderInputs& inputs) const {
  pass.defines = inputs.defines;
  pass.uniforms = pass.uniforms + inputs.uniforms;
  device.draw(pass);
}

}  // namespace brownian

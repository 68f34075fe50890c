#include "render/landscape/passes/frame_context.hpp"

#include "analysis/paints.hpp"
#include "render/landscape/globe/globe_ground.hpp"
#include "render/shader_interface.hpp"

namespace brownian {

ShaderInputs FrameContext::world() const {
  const Rect bounds = ground.bounds().value_or(Rect::at(eye.anchor, {1, 1})).moved(-eye.anchor);
  constexpr float kFar = 1e9F;
  const glsl::WorldBlock block{
      .bounds = vec4(bounds.low, bounds.high - 1),
      .edges = ground.slab() ? vec4(bounds.low, bounds.high - 1) : vec4(-kFar, -kFar, kFar, kFar),
      .period = ground.field().layout.period,
      .anchor = eye.anchor,
      .camera = eye.place - dvec2(eye.anchor),
      .spacing = ground.spacing(),
      .eyeInPatterns = glm::mod(eye.metres, double{glsl::PATTERN_PERIOD}),
      .heightRange = ground.heightRange(),
      .topLevel = tiles.clipmap().topLevel(),
      .finest = static_cast<float>(tiles.finest()),
      .metresPerSample = static_cast<float>(ground.metresPerSample()),
      .viewDistance = static_cast<float>(eye.viewDistance),
      .fineReach = static_cast<float>(LandscapeDetail::of(frame).geometryRadius / 8 * ground.spacing().x),
      .eyeHeight = static_cast<float>(eye.height()),
      .seaLevel = static_cast<float>(ground.seaLevel().value_or(cover::NO_GROUND)),
      .baseHeight = static_cast<float>(ground.baseHeight())};
  const ShaderInputs lens{std::string(LandscapeDetail::of(frame).define), eye.lens.uniforms()};
  const ShaderInputs inputs =
      lens.with(ground.bounds() ? "FINITE" : "", {gl::Uniform::of(block), {"heights", &tiles.clipmap().heights()}});
  return eye.tangent ? inputs.with("GLOBE", {gl::Uniform::of(globe)}) : inputs;
}

ShaderInputs FrameContext::air() const {
  const ShaderInputs inputs =
      world().with("", sky.uniforms() + gl::Uniforms{gl::Uniform::of(clouds.weather(frame)),
                                                     {"noise", &textures.noise(frame.quality.detail != Detail::Low)}});
  return eye.tangent
             ? inputs.with("", {{"weatherMap", weatherMap}, {"cloudMap", cloudMap}, {"billows", &textures.billows()}})
             : inputs;
}

cover::Climate FrameContext::climate() const {
  const Look& look = frame.look();
  return cover::climateOf(look, ground.field().layout, ground.heightRange(), ground.seaLevel(), look.exaggeration);
}

ShaderInputs FrameContext::groundSample() const {
  const double period = glsl::PATTERN_PERIOD;
  const dvec2 corner = glm::floor(eye.metres / period) * period / double{cover::GRAIN_METRES};
  glsl::CoverBlock block{.usualClimate = climate(),
                         .levelStarts = glm::mat4(0),
                         .levelRates = glm::mat4(0),
                         .chosenLines = cover::chosenLinesOf(frame.look(), ground.field().layout.climate),
                         .grainCorner = glm::mod(corner, double{cover::BEND_PERIOD}),
                         .lightingRadius = static_cast<float>(tiles.lightingRadius())};
  const std::vector<double>& reaches = tiles.logReaches();
  INVARIANT(reaches.size() <= 16);
  for (int level = 0; level + 1 < std::ssize(reaches); ++level) {
    const double start = level > 0 ? reaches[level - 1] : reaches[0] - 1;
    block.levelStarts[level / 4][level % 4] = static_cast<float>(start);
    block.levelRates[level / 4][level % 4] = static_cast<float>(1 / (reaches[level] - start));
  }
  ShaderInputs inputs = air().with("", {gl::Uniform::of(block), {"tileLighting", &tiles.clipmap().lighting()}});
  if (const GlobeGround* round = ground.globe())
    return inputs.with("", {{"climates", &round->climates()}, {"sedimentLayers", &tiles.clipmap().sediment()}});
  if (ground.bounds()) inputs = inputs.with("", {{"rainFactors", ground.rainFactors()}});
  const Channels<TexturePointer>& channels = ground.field().channels;
  if (channels.rivers == nullptr && channels.landUse == nullptr) return inputs;
  const auto orZero = [&](const gl::Texture* map) { return map != nullptr ? map : &textures.zero(); };
  inputs = inputs.with(
      "",
      {{"rivers", orZero(channels.rivers)}, {"sediment", orZero(channels.sediment)}, {"ice", orZero(channels.ice)}});
  return channels.landUse != nullptr ? inputs.with("LAND_USE", {{"landUse", channels.landUse}})
                                     : inputs.with("ERODED", {});
}

ShaderInputs FrameContext::paint() const {
  const Biome biome = frame.look().biome;
  return groundSample().with(
      biome == Biome::Palette ? "PALETTE" : "",
      palette + gl::Uniforms{gl::Uniform::of(glsl::PaintBlock{cover::paintsOf(frame.look(), ground.field().layout),
                                                              cover::zonePaintsOf(frame.look()), paletteSeaLevel})});
}

ShaderInputs FrameContext::withInland(const ShaderInputs& inputs) const {
  if (!drains()) return inputs;
  if (ground.bounds()) return inputs.with("DRAINS", {{"waterMap", ground.waterMap()}});
  return inputs.with(
      "DRAINS", {{"waterLayers", &tiles.clipmap().water()}, {"waterLevels", tiles.clipmap().resident().waterLevels()}});
}

double FrameContext::textureDistance() const {
  const double farthest = eye.tangent ? 60000 : 1e9;  // a globe is seen from so far that all their edges would blur
  return frame.quality.choose<double>(Effect::Ground, {0, 90, farthest, farthest});
}

ShaderInputs FrameContext::withTextures(const ShaderInputs& inputs) const {
  if (!isTextured()) return inputs;
  return inputs.with(
      "TEXTURED", {{"materials", &textures.materials()}, {"textureDistance", static_cast<float>(textureDistance())}});
}

gl::Uniforms FrameContext::contact() const {
  return gbuffer.hits() + gl::Uniforms{{"contactTaps", frame.quality.choose<int>(Effect::Shadows, {0, 0, 5, 8})}};
}

double FrameContext::nearby() const {
  constexpr double kWithinCloudMap = 22000;  // which leaves room for long shadows
  if (!eye.tangent) return 0;
  const double reach = std::min({globe.globeRadius * double{std::min(globe.seriesReach, glsl::SAME_DAYLIGHT)},
                                 glsl::SAME_GRAIN * eye.lens.focal, kWithinCloudMap});
  return eye.clearance < reach ? reach : 0;
}

void FrameContext::drawFarRows(const gl::Draw& pass, const ShaderInputs& inputs) const {
  constexpr double kClearWater = 0.1, kJitter = 2;  // the depth in reliefs to which the sea bed shows, and pixels
  const Lens& lens = eye.lens;
  int first = 0;
  if (ground.seaLevel()) {
    // A ray that falls more steeply than this meets the land or the sea within nearby().
    const double drop = eye.height() - *ground.seaLevel() + kClearWater * ground.relief();
    const double sine = std::max(drop, 0.0) / nearby() + nearby() / (2 * globe.globeRadius);
    const double pitch = glm::radians(lens.camera.pitch),
                 toCorner = glm::length(dvec3(dvec2(lens.size) / 2.0, lens.focal));
    const double row = -(sine * toCorner + lens.focal * std::sin(pitch)) / std::max(std::cos(pitch), 1e-6);
    first = static_cast<int>(std::clamp(lens.size.y / 2.0 + row - kJitter, 0.0, lens.size.y - 1.0));
  }
  gl::Framebuffer::setViewport({{0, first}, lens.size});
  draw(pass, inputs);
  gl::Framebuffer::setViewport({{0, 0}, lens.size});
}

void FrameContext::drawNearAndFar(gl::Draw pass, const ShaderInputs& inputs) const {
  if (nearby() == 0) return draw(pass, inputs);
  gl::Draw near = pass;
  near.stencil.reject |= GBuffer::kFar;
  draw(near, inputs.with("NEARBY"));
  pass.stencil.require |= GBuffer::kFar;
  drawFarRows(pass, inputs);
}

void FrameContext::draw(gl::Draw pass, const ShaderInputs& inputs) const {
  pass.defines = inputs.defines;
  pass.uniforms = pass.uniforms + inputs.uniforms;
  device.draw(pass);
}

}  // namespace brownian

#include "render/landscape/globe/globe_ground.hpp"
#include "render/landscape/passes/passes.hpp"

namespace brownian {
namespace {

constexpr std::string_view kBelowHorizon = "landscape/water/below_horizon";

/// For draw/landscape/water/reflection.glsl.
gl::Uniforms reflectionUniforms(const FrameContext& context, const Scratch& scratch) {
  const gl::Texture* unread = &context.textures.noise(false);
  const int steps = reflectionSteps(context.frame.quality);
  const bool cloudsAbove = context.clouds.hasVolume && context.eye.height() < context.clouds.base;
  return {{"picture", steps > 0 ? &scratch.picture.colour() : unread},
          {"clouds", cloudsAbove ? &scratch.clouds.colour() : unread},
          {"cloudsInPicture", static_cast<float>(cloudsAbove ? context.clouds.presence : 0)},
          {"mirrorSteps", steps}};
}

void drawSidesOfSea(const FrameContext& context) {
  constexpr int kVertices = 10;  // a top and a bottom at each corner, and the first two again
  context.draw({.vertex = "landscape/water/side",
                .fragment = "landscape/water/side",
                .mode = GL_TRIANGLE_STRIP,
                .count = kVertices,
                .depth = gl::Depth::Visible},
               context.paint());
}

/// Beside a finite field, the camera may be lower, and then sees only the sea's sides.
bool looksOnSea(const FrameContext& context) {
  return context.ground.hasSea() && context.eye.height() > context.ground.seaLevel();
}

ShaderInputs withSea(const FrameContext& context, const ShaderInputs& inputs) {
  return inputs.with("", {{"geometryRadius", static_cast<float>(LandscapeDetail::of(context.frame).geometryRadius)}});
}

}  // namespace

void stencilWater(const FrameContext& context) {
  constexpr double kViewPerReach = 3, kInland = 300;  // the second is a height in metres
  const ShaderInputs inputs = withSea(context, context.groundSample()).with("", context.gbuffer.hits());
  const auto marking = [&](std::string_view vertex, bool beyondGround, gl::Stencil stencil) {
    stencil.noColour = true;
    return gl::Draw{.vertex = vertex,
                    .fragment = "landscape/water/stencil",
                    .depth = beyondGround ? gl::Depth::Off : gl::Depth::Covered,
                    .stencil = stencil};
  };
  const bool isSlab = context.ground.slab().has_value();
  // From low down, what lies beyond the series' reach is a sliver by the horizon, where no river shows.
  const bool isLow =
      context.eye.tangent && context.eye.tangent->viewAngle() < kViewPerReach * context.globe.seriesReach;
  const double heightOverSea = context.eye.height() - context.ground.seaLevel().value_or(0);
  if (looksOnSea(context) && isLow && context.ground.globe()->regionalHeight() > kInland && heightOverSea > kInland) {
    // The sea is probably out of sight. A plane a little above it finds any, without a fragment shader.
    constexpr double kSlack = 0.1;
    context.device.draw({.vertex = "landscape/water/sea_plane",
                         .fragment = "landscape/water/sea_plane",
                         .uniforms = context.eye.lens.uniforms() +
                                     gl::Uniforms{{"below", static_cast<float>((1 - kSlack) * heightOverSea)}},
                         .depth = gl::Depth::Visible,
                         .stencil = {.write = GBuffer::kBySea, .noColour = true}});
  } else if (looksOnSea(context)) {
    // On a globe, the sea's horizon lies above that of its bed.
    const bool beyondGround = isSlab || context.eye.tangent;
    context.draw(marking(kBelowHorizon, beyondGround, {.write = GBuffer::kBySea}), inputs.with("BY_SEA"));
    context.draw(marking(kBelowHorizon, beyondGround, {.require = GBuffer::kBySea, .write = GBuffer::kSubmerged}),
                 inputs.with("SUBMERGED"));
  }
  if (!context.drains()) return;
  context.draw(marking("screen", isSlab, {.reject = GBuffer::kSubmerged, .write = GBuffer::kByInland}),
               context.withInland(inputs).with(isLow ? "BY_INLAND NEARBY" : "BY_INLAND"));
}

int reflectionSteps(const Quality& quality) {
  return quality.detail == Detail::Low ? 0 : quality.choose<int>(Effect::Reflections, {0, 8, 16, 32});
}

void copyScene(const FrameContext& context) {
  context.device.draw({.fragment = "frame/copy", .uniforms = {{"source", &context.compositor.buffer().colour()}}});
}

void drawWater(const FrameContext& context, const Scratch& scratch) {
  const Ground& ground = context.ground;
  const ShaderInputs inputs =
      context.withTextures(context.paint())
          .with("", context.gbuffer.hits() + context.shade + reflectionUniforms(context, scratch));
  if (context.drains()) {
    context.drawNearAndFar({.fragment = "landscape/water/inland",
                            .uniforms = {{"exaggeration", static_cast<float>(context.frame.look().exaggeration)}},
                            .blend = gl::Blend::Filter,
                            .stencil = {.require = GBuffer::kByInland}},
                           context.withInland(inputs));
  }
  if (!ground.hasSea()) return;
  if (ground.slab()) drawSidesOfSea(context);
  if (looksOnSea(context))
    context.draw({.vertex = kBelowHorizon,
                  .fragment = "landscape/water/sea",
                  .blend = gl::Blend::Filter,
                  .stencil = {.require = GBuffer::kBySea}},
                 withSea(context, inputs));
}

}  // namespace brownian

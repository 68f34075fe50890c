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
  const ShaderInputs inputs = withSea(context, context.groundSample()).with("", context.gbuffer.hits());
  const auto mark = [&](const ShaderInputs& chosen, std::string_view vertex, gl::Stencil stencil) {
    stencil.noColour = true;
    context.draw({.vertex = vertex,
                  .fragment = "landscape/water/stencil",
                  .depth = context.ground.slab() || context.eye.tangent ? gl::Depth::Off : gl::Depth::Covered,
                  .stencil = stencil},
                 chosen);
  };
  if (looksOnSea(context)) {
    mark(inputs.with("BY_SEA"), kBelowHorizon, {.write = GBuffer::kBySea});
    mark(inputs.with("SUBMERGED"), kBelowHorizon, {.require = GBuffer::kBySea, .write = GBuffer::kSubmerged});
  }
  if (context.drains())
    mark(context.withInland(inputs).with("BY_INLAND"), "screen",
         {.reject = GBuffer::kSubmerged, .write = GBuffer::kByInland});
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
    context.draw({.fragment = "landscape/water/inland",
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

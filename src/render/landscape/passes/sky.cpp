#include "render/landscape/passes/passes.hpp"
#include "render/landscape/sky/illumination.hpp"
#include "scene/daylight.hpp"

namespace brownian {

void drawSky(const FrameContext& context) {
  const dvec3 sun = sunOf(context.frame.scene.light());
  const double painted = context.clouds.hasVolume ? 1 - context.clouds.presence : 1;
  context.draw({.fragment = "landscape/sky/backdrop",
                .uniforms = {{"flatCloudWeight", static_cast<float>(painted)}},
                .depth = gl::Depth::Visible},
               context.air().with(brightestOf(sun) == sun ? "" : "NIGHT"));
}

void marchClouds(const FrameContext& context) {
  const float stride = context.frame.quality.choose<float>(Effect::Clouds, {0, 0, 0.02F, 0.009F});
  context.draw(
      {.fragment = "landscape/sky/clouds", .uniforms = {{"billows", &context.textures.billows()}, {"stride", stride}}},
      context.air().with("", context.gbuffer.hits()));
}

void drawClouds(const FrameContext& context, const Scratch& scratch) {
  context.draw({.fragment = "landscape/sky/clouds_over",
                .uniforms = {{"clouds", &scratch.clouds.colour()}},
                .blend = gl::Blend::Filter},
               context.air().with("", context.gbuffer.hits()));
}

void drawMist(const FrameContext& context) {
  context.draw({.fragment = "landscape/sky/mist",
                .uniforms = {{"mist", static_cast<float>(context.frame.scene.light().mist)},
                             {"steps", context.frame.quality.choose<int>(Effect::Clouds, {0, 5, 12, 20})}},
                .blend = gl::Blend::Filter},
               context.groundSample().with("", context.gbuffer.hits()));
}

}  // namespace brownian

#include "render/landscape/passes/passes.hpp"
#include "render/landscape/sky/illumination.hpp"

namespace brownian {

void drawSky(const FrameContext& context) {
  constexpr double kDayInView = 0.6;  // from orbit, over the night side
  const dvec3 sun = context.eye.sun;
  const double painted = context.clouds.hasVolume ? 1 - context.clouds.presence : 1;
  context.draw({.fragment = "landscape/sky/backdrop",
                .uniforms = {{"flatCloudWeight", static_cast<float>(painted)}},
                .depth = gl::Depth::Visible},
               context.air().with(brightestOf(sun) == sun || context.sky.daytime() > kDayInView ? "" : "NIGHT"));
}

void mapClouds(const FrameContext& context) {
  const gl::Uniforms weather{gl::Uniform::of(context.clouds.weather(context.frame)),
                             {"weatherMap", context.weatherMap},
                             {"billows", &context.textures.billows()}};
  context.draw(
      {.fragment = "landscape/globe/cloud_map", .uniforms = {{"texels", static_cast<float>(context.clouds.mapTexels)}}},
      context.world().with("", weather));
}

void marchClouds(const FrameContext& context) {
  const float stride = context.frame.quality.choose<float>(Effect::Clouds, {0, 0, 0.02F, 0.009F});
  context.draw({.fragment = "landscape/sky/clouds",
                .uniforms = {{"billows", &context.textures.billows()},
                             {"stride", stride},
                             {"weight", static_cast<float>(context.clouds.volumeWeight)}}},
               context.air().with("", context.gbuffer.hits()));
}

void drawClouds(const FrameContext& context, const Scratch& scratch) {
  context.draw({.fragment = "landscape/sky/clouds_over",
                .uniforms = {{"clouds", &scratch.clouds.colour()}},
                .blend = gl::Blend::Filter},
               context.air().with("", context.gbuffer.hits()));
}

void drawCloudDeck(const FrameContext& context, CloudDeck deck) {
  const bool overhead = deck == CloudDeck::Cirrus && context.eye.height() < glsl::CIRRUS_HEIGHT;
  context.draw(
      {.fragment = "landscape/globe/cloud_deck",
       .uniforms = {{"marched", static_cast<float>(context.clouds.hasVolume ? context.clouds.volumeWeight : 0)}},
       .blend = gl::Blend::Filter,
       .depth = overhead ? gl::Depth::Visible : gl::Depth::Off},
      context.air().with(deck == CloudDeck::Cirrus ? "CIRRUS" : "", context.gbuffer.hits()));
}

void drawMist(const FrameContext& context) {
  context.draw({.fragment = "landscape/sky/mist",
                .uniforms = {{"mist", static_cast<float>(context.frame.scene.light().mist)},
                             {"steps", context.frame.quality.choose<int>(Effect::Clouds, {0, 5, 12, 20})}},
                .blend = gl::Blend::Filter},
               context.groundSample().with("", context.gbuffer.hits()));
}

}  // namespace brownian

#include "render/landscape/passes/passes.hpp"
#include "render/landscape/sky/illumination.hpp"
#include "scene/daylight.hpp"

namespace brownian {

void drawSky(const Shot& shot) {
  const dvec3 sun = sunOf(shot.frame.scene.light());
  const double painted = shot.clouds.hasVolume ? 1 - shot.clouds.presence : 1;
  shot.draw({.fragment = "landscape/sky/backdrop",
             .uniforms = {{"paintedShare", static_cast<float>(painted)}},
             .depth = gl::Depth::Visible},
            shot.air().with(brightestOf(sun) == sun ? "" : "NIGHT"));
}

void marchClouds(const Shot& shot, Scratch& scratch) {
  const float stride = shot.frame.quality.choose<float>(Effect::Clouds, {0, 0, 0.02F, 0.009F});
  scratch.clouds.bind(shot.device, {(shot.eye.lens.size + 1) / 2, gl::kHalf4});
  shot.draw({.fragment = "landscape/sky/clouds", .uniforms = {{"billows", &shot.stock.billows()}, {"stride", stride}}},
            shot.air().with("", shot.surfaces.hits()));
}

void drawClouds(const Shot& shot, const Scratch& scratch) {
  shot.draw({.fragment = "landscape/sky/clouds_over",
             .uniforms = {{"clouds", &scratch.clouds.colour()}},
             .blend = gl::Blend::Filter},
            shot.air().with("", shot.surfaces.hits()));
}

void drawMist(const Shot& shot) {
  shot.draw({.fragment = "landscape/sky/mist",
             .uniforms = {{"mist", static_cast<float>(shot.frame.scene.light().mist)},
                          {"steps", shot.frame.quality.choose<int>(Effect::Clouds, {0, 5, 12, 20})}},
             .blend = gl::Blend::Filter},
            shot.survey().with("", shot.surfaces.hits()));
}

}  // namespace brownian

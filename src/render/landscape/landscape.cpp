#include "render/landscape/landscape.hpp"

#include "analysis/map_colours.hpp"
#include "scene/daylight.hpp"

namespace brownian {
namespace {

Sampling samplingFor(const Frame& frame) {
  if (frame.complete) return Sampling::Still;
  return frame.quality.detail == Detail::Low ? Sampling::Single : Sampling::Moving;
}

/// Night stays dark, and a palette or an overlay keeps its colours.
Exposure exposureFor(const Frame& frame) {
  constexpr double kUsual = 0.74;
  const Light& light = frame.scene.light();
  const bool natural = frame.overlay == Overlay::None && frame.look().biome != Biome::Palette;
  return {.gain = static_cast<float>(kUsual * std::exp2(light.exposure)),
          .adapts = natural ? static_cast<float>(glm::smoothstep(-0.25, 0.15, sunOf(light).y)) : 0,
          .elapsed = frame.elapsed,
          .held = frame.sample > 0 && frame.elapsed > 0};
}

}  // namespace

Landscape::Landscape(gl::Device& device, std::unique_ptr<Ground> ground)
    : device_(device),
      ground_(std::move(ground)),
      flight_(*ground_),
      tiles_(device),
      mesh_(device),
      compositor_(device),
      sky_(device),
      textures_(device),
      vegetation_(device) {}

std::vector<Pass> Landscape::passesOf(FrameContext& context) {
  const Frame& frame = context.frame;
  const bool misty = frame.scene.light().mist > 0 && frame.quality.levelOf(Effect::Clouds) != Level::Off;
  const bool wet = context.drains() || ground_->hasSea();
  const bool cutOut = frame.background().has_value(), cloudy = context.clouds.hasVolume && !cutOut;
  std::vector<Pass> passes;
  const auto add = [&](std::string_view name, bool needed, const std::function<void()>& draw) {
    if (needed) passes.push_back({name, draw});
  };
  add("shadows", true, [&] { context.shade = vegetation_.castShadows(context); });
  add("ground", true, [&] { drawGround(context); });
  add("plants", vegetation_.hasPlants(), [&] { vegetation_.drawPlants(context); });
  add("grass", vegetation_.hasGrass(), [&] { vegetation_.drawGrass(context); });
  add("water", wet, [&] { stencilWater(context); });
  add("ground's light", true, [&] { lightGround(context); });
  add("plants' light", vegetation_.hasPlants() || vegetation_.hasGrass(), [&] { Vegetation::light(context); });
  add("sky", !cutOut, [&] { drawSky(context); });
  add("clouds", cloudy, [&] { marchClouds(context, scratch_); });
  add("water", wet, [&] { drawWater(context, scratch_); });
  add("mist", misty && !cutOut, [&] { drawMist(context); });
  add("clouds", cloudy, [&] { drawClouds(context, scratch_); });
  add("overlay", frame.overlay != Overlay::None, [&] { drawOverlay(context); });
  add("mask", frame.mask.weights != nullptr && ground_->bounds(), [&] { drawMask(context); });
  return passes;
}

void Landscape::draw(const Frame& frame, gl::Target& target) {
  constexpr int kSamplesInTurn = 256;
  const bool groundChanged = ground_->follow(frame);
  compositor_.shape(frame.size, frame.quality, samplingFor(frame));
  // The first camera may wait for a continent that another thread is solving, so this goes before it.
  if (!ground_->bounds())
    tiles_.shape(frame, *ground_, Eye::levelsFor(frame, kEndlessView), compositor_.buffer().size());
  flight_.follow(frame);
  Eye eye(frame, flight_.camera(), *ground_, compositor_.buffer().size());
  eye.lens.sample =
      compositor_.sampling() == Sampling::Moving ? frames_ = (frames_ + 1) % kSamplesInTurn : frame.sample;
  tiles_.update(frame, *ground_, groundChanged, eye);
  eye.lens.camera.position.y = tiles_.clearHeight(*ground_, eye);
  if (frame.sample == 0) mesh_.choose(frame, *ground_, tiles_, eye);
  sky_.update(frame, *ground_, eye);

  const vec2 hinge = map_colours::relativeHingeOf(frame.look(), palette_.follow(device_, frame),
                                                  ground_->field().layout, ground_->heightRange(), ground_->seaLevel());
  const gl::Uniforms palette = palette_.uniforms(device_, frame) + gl::Uniforms{{"paletteHinge", hinge}};
  FrameContext context{device_, frame,     compositor_, *ground_, tiles_, eye, sky_, CloudLayer(frame, *ground_, eye),
                       mesh_,   textures_, gbuffer_,    palette};
  if (frame.sample == 0) vegetation_.update(context, *ground_, groundChanged);
  context.reaches = {vegetation_.treeReach(), vegetation_.grassReach()};
  compositor_.draw(passesOf(context), eye.lens, exposureFor(frame), target, frame.background());
}

}  // namespace brownian

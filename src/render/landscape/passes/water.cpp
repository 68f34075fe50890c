#include "render/landscape/passes/passes.hpp"

namespace brownian {
namespace {

constexpr std::string_view kBelowHorizon = "landscape/water/below_horizon";

/// For draw/landscape/water/reflection.glsl.
gl::Uniforms prepareMirror(const Shot& shot, Scratch& scratch) {
  const gl::Texture* unread = &shot.stock.noise(false);
  const gl::Target& buffer = shot.compositor.buffer();
  const int steps = shot.frame.quality.detail == Detail::Low
                        ? 0
                        : shot.frame.quality.choose<int>(Effect::Reflections, {0, 8, 16, 32});
  if (steps > 0) {
    scratch.picture.bind(shot.device, {buffer.size(), gl::kPackedFloat3});
    shot.device.draw({.fragment = "frame/copy", .uniforms = {{"source", &buffer.colour()}}});
  }
  const bool cloudsAbove = shot.clouds.hasVolume && shot.eye.height() < shot.clouds.base;
  return {{"picture", steps > 0 ? &scratch.picture.colour() : unread},
          {"clouds", cloudsAbove ? &scratch.clouds.colour() : unread},
          {"cloudsInPicture", static_cast<float>(cloudsAbove ? shot.clouds.presence : 0)},
          {"mirrorSteps", steps}};
}

void drawSidesOfSea(const Shot& shot) {
  constexpr int kVertices = 10;  // a top and a bottom at each corner, and the first two again
  shot.paintOver({.vertex = "landscape/water/side",
                  .fragment = "landscape/water/side",
                  .mode = GL_TRIANGLE_STRIP,
                  .count = kVertices,
                  .depth = gl::Depth::Visible},
                 shot.paint());
}

/// Beside a finite field, the camera may be lower, and then sees only the sea's sides.
bool looksOnSea(const Shot& shot) { return shot.ground.hasSea() && shot.eye.height() > shot.ground.seaLevel(); }

ShaderInputs withSea(const Shot& shot, const ShaderInputs& inputs) {
  return inputs.with("", {{"geometryRadius", static_cast<float>(LandscapeDetail::of(shot.frame).geometryRadius)}});
}

}  // namespace

void markWater(const Shot& shot) {
  const ShaderInputs inputs = withSea(shot, shot.survey()).with("", shot.surfaces.hits());
  const auto mark = [&](const ShaderInputs& chosen, std::string_view vertex, gl::Marks marks) {
    marks.only = true;
    shot.draw({.vertex = vertex,
               .fragment = "landscape/water/marks",
               .depth = shot.ground.bounds() ? gl::Depth::Off : gl::Depth::Covered,
               .marks = marks},
              chosen);
  };
  if (looksOnSea(shot)) {
    mark(inputs.with("BY_SEA"), kBelowHorizon, {.sets = Surfaces::kBySea});
    mark(inputs.with("DROWNED"), kBelowHorizon, {.needs = Surfaces::kBySea, .sets = Surfaces::kDrowned});
  }
  if (shot.drains())
    mark(shot.withInland(inputs).with("BY_INLAND"), "screen",
         {.shuns = Surfaces::kDrowned, .sets = Surfaces::kByInland});
}

void drawWater(const Shot& shot, Scratch& scratch) {
  const Ground& ground = shot.ground;
  const ShaderInputs inputs =
      shot.withTextures(shot.paint()).with("", shot.surfaces.hits() + shot.shade + prepareMirror(shot, scratch));
  if (shot.drains()) {
    shot.paintOver({.fragment = "landscape/water/inland",
                    .uniforms = {{"exaggeration", static_cast<float>(shot.frame.look().exaggeration)}},
                    .blend = gl::Blend::Filter,
                    .marks = {.needs = Surfaces::kByInland}},
                   shot.withInland(inputs));
  }
  if (!ground.hasSea()) return;
  if (ground.bounds()) drawSidesOfSea(shot);
  if (looksOnSea(shot))
    shot.paintOver({.vertex = kBelowHorizon,
                    .fragment = "landscape/water/sea",
                    .blend = gl::Blend::Filter,
                    .marks = {.needs = Surfaces::kBySea}},
                   withSea(shot, inputs));
}

}  // namespace brownian

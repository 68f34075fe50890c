#include "render/landscape/landscape.hpp"

#include "analysis/cover.hpp"
#include "analysis/map_colours.hpp"
#include "render/landscape/globe/globe_flight.hpp"

namespace brownian {
namespace {

Sampling samplingFor(const Frame& frame) {
  if (frame.complete) return Sampling::Still;
  return frame.quality.detail == Detail::Low ? Sampling::Single : Sampling::Moving;
}

/// Night stays dark, and a palette or an overlay keeps its colours.
Exposure exposureFor(const Frame& frame, const Sky& sky, const Ground& ground, const Eye& eye) {
  constexpr double kUsual = 0.74;
  const Light& light = frame.scene.light();
  const bool natural = frame.overlay == Overlay::None && frame.look().biome != Biome::Palette;
  // From space, the picture's clouds, ice and deserts are paler than any landscape, and its sea is darker.
  constexpr double kStopsInSpace = -0.35, kLeavesAirAt = 15000, kInSpaceAt = 150000;
  const double inSpace = eye.tangent ? glm::smoothstep(kLeavesAirAt, kInSpaceAt, eye.height()) : 0;
  // Metering would turn an ice sheet grey.
  constexpr double kStopsOverIce = 0.55, kThawed = 7, kFrozen = 13;  // the last two are degrees of frost
  const double frost =
      eye.tangent && natural ? -cover::conditionsOf(frame.look(), ground.field().layout).temperature : 0;
  const double stops = glm::mix(kStopsOverIce * glm::smoothstep(kThawed, kFrozen, frost), kStopsInSpace, inSpace);
  return {.gain = static_cast<float>(kUsual * std::exp2(light.exposure + stops)),
          .adapts = natural ? static_cast<float>(sky.daytime() * (1 - inSpace)) : 0,
          .elapsed = frame.elapsed,
          .held = frame.sample > 0 && frame.elapsed > 0};
}

std::unique_ptr<LandscapeSpace> flightOver(Ground& ground) {
  if (GlobeGround* globe = ground.globe()) return std::make_unique<GlobeFlight>(*globe);
  return std::make_unique<Flight>(ground);
}

}  // namespace

Landscape::Landscape(gl::Device& device, std::unique_ptr<Ground> ground)
    : device_(device),
      ground_(std::move(ground)),
      flight_(flightOver(*ground_)),
      tiles_(device),
      mesh_(device),
      compositor_(device),
      sky_(device),
      textures_(device),
      vegetation_(device) {}

std::vector<Pass> Landscape::passesOf(const FrameContext& context) {
  const Frame& frame = context.frame;
  const bool misty = frame.scene.light().mist > 0 && frame.quality.levelOf(Effect::Clouds) != Level::Off;
  const bool wet = context.drains() || ground_->hasSea();
  const bool cutOut = frame.background().has_value(), cloudy = context.clouds.hasVolume && !cutOut;
  const bool hasDecks = context.eye.tangent && context.clouds.cover > 0 && !cutOut && frame.overlay == Overlay::None;
  const bool hasCirrus = hasDecks && frame.quality.levelOf(Effect::Clouds) > Level::Low;
  const double height = context.eye.height();
  const bool reflects = wet && reflectionSteps(frame.quality) > 0;
  const bool hasPlants = vegetation_.hasPlants(), hasGrass = vegetation_.hasGrass();
  const bool firstSample = frame.sample == 0;  // later ones reuse the shadow map and the grass map

  const gl::Target& buffer = compositor_.buffer();
  if (cloudy) scratch_.clouds.reserve(device_, {(buffer.size() + 1) / 2, gl::kHalf4});
  if (reflects) scratch_.picture.reserve(device_, {buffer.size(), gl::kPackedFloat3});
  const Attachments lit;
  const Attachments ground = gbuffer_.forGround(device_, buffer);
  const Attachments plants = hasPlants || hasGrass ? gbuffer_.forPlants(device_, buffer) : Attachments{};

  std::vector<Pass> passes;
  const auto add = [&](std::string_view name, bool needed, const Attachments& target,
                       const std::function<void()>& draw) {
    if (needed) passes.push_back({name, target, draw});
  };
  add("clouds", context.eye.tangent && firstSample, Attachments::of(scratch_.cloudMap), [&] { mapClouds(context); });
  add("shadows", firstSample && vegetation_.shadows().hasCascades(), vegetation_.shadows().target(),
      [&] { vegetation_.castShadows(context); });
  add("ground", true, ground, [&] { drawGround(context); });
  add("plants", hasPlants, plants, [&] { vegetation_.drawPlants(context); });
  add("grass", hasGrass && firstSample, vegetation_.grass().mapTarget(), [&] { vegetation_.grass().drawMap(context); });
  add("grass", hasGrass, plants, [&] { vegetation_.drawGrass(context); });
  add("ground's light", context.nearby() > 0, lit, [&] { stencilFar(context); });
  add("water", wet, lit, [&] { stencilWater(context); });
  add("ground's light", true, lit, [&] { lightGround(context); });
  add("plants' light", hasPlants || hasGrass, lit, [&] { Vegetation::light(context); });
  add("sky", !cutOut, lit, [&] { drawSky(context); });
  add("clouds", cloudy, Attachments::of(scratch_.clouds), [&] { marchClouds(context); });
  add("water", reflects, Attachments::of(scratch_.picture), [&] { copyScene(context); });
  add("water", wet, lit, [&] { drawWater(context, scratch_); });
  add("mist", misty && !cutOut, lit, [&] { drawMist(context); });
  add("clouds", hasCirrus && height < glsl::CIRRUS_HEIGHT, lit, [&] { drawCloudDeck(context, CloudDeck::Cirrus); });
  add("clouds", hasDecks && height > context.clouds.base, lit, [&] { drawCloudDeck(context, CloudDeck::Low); });
  add("clouds", cloudy, lit, [&] { drawClouds(context, scratch_); });
  add("clouds", hasCirrus && height >= glsl::CIRRUS_HEIGHT, lit, [&] { drawCloudDeck(context, CloudDeck::Cirrus); });
  add("overlay", frame.overlay != Overlay::None, lit, [&] { drawOverlay(context); });
  add("mask", frame.mask.weights != nullptr && ground_->bounds(), lit, [&] { drawMask(context); });
  return passes;
}

void Landscape::draw(const Frame& frame, gl::Target& target) {
  constexpr int kSamplesInTurn = 256;
  const bool groundChanged = ground_->follow(frame);
  compositor_.shape(frame.size, frame.quality, samplingFor(frame));
  // The first camera may wait for a continent that another thread is solving, so this goes before it.
  if (!ground_->bounds() && ground_->globe() == nullptr)
    tiles_.shape(frame, *ground_, Eye::levelsFor(frame, kEndlessView), compositor_.buffer().size());
  flight_->follow(frame);
  Eye eye(frame, flight_->camera(), *ground_, compositor_.buffer().size(),
          frame.complete || groundChanged ? std::nullopt : lastPlace_);
  lastPlace_ = eye.place;
  eye.lens.sample =
      compositor_.sampling() == Sampling::Moving ? frames_ = (frames_ + 1) % kSamplesInTurn : frame.sample;
  tiles_.update(frame, *ground_, groundChanged, eye);
  eye.raiseTo(tiles_.clearHeight(*ground_, eye));
  if (frame.sample == 0) mesh_.choose(frame, *ground_, tiles_, eye);
  sky_.update(frame, *ground_, eye);

  const vec2 hinge = map_colours::relativeHingeOf(frame.look(), palette_.follow(device_, frame),
                                                  ground_->field().layout, ground_->heightRange(), ground_->seaLevel());
  FrameContext context{device_, frame,     compositor_, *ground_,
                       tiles_,  eye,       sky_,        CloudLayer(frame, *ground_, eye),
                       mesh_,   textures_, gbuffer_,    palette_.uniforms(device_, frame),
                       hinge};
  if (eye.tangent) {
    weather_.follow(device_, frame, *ground_->globe());
    context.weatherMap = &weather_.texture();
    scratch_.cloudMap.reserve(device_, {ivec2(context.clouds.mapTexels), gl::kHalf});
    context.cloudMap = &scratch_.cloudMap.colour();
    context.globe = eye.tangent->block(ground_->spacing().x, eye.sign);
  }
  if (frame.sample == 0) vegetation_.update(context, *ground_, groundChanged);
  context.drawDistances = {vegetation_.treeDistance(), vegetation_.grassDistance()};
  context.shade = vegetation_.shadows().uniforms(context);
  if (mesh_.hasFine() || context.isTextured() || vegetation_.hasGrass()) textures_.bakeMaterials();
  compositor_.draw(passesOf(context), eye.lens, exposureFor(frame, sky_, *ground_, eye), target, frame.background());
  // A software renderer compiles at the first draw, so it would gain little.
  if (eye.tangent && !frame.complete && !device_.isSoftware()) precache_.advance(device_, frame);
}

}  // namespace brownian

#include "render/landscape/plants/vegetation.hpp"

namespace brownian {
namespace {

using plants::PlantCache;

/// Of trees and of undergrowth, in metres. At `high`, a tree is drawn until it is about five pixels tall.
dvec2 drawDistancesFor(const FrameContext& context) {
  constexpr double kNearest = 500;
  constexpr double kFarthest = 4600;
  constexpr double kMostSamples = 1200;
  constexpr double kUndergrowth = 0.14;
  const double perFocal = context.frame.quality.choose<double>(Effect::Plants, {0, 2, 2.8, 4});
  const double trees = std::min(glm::clamp(perFocal * context.eye.lens.focal, kNearest, kFarthest),
                                kMostSamples * context.ground.spacing().x);
  return perFocal > 0 ? dvec2(trees, kUndergrowth * trees) : dvec2(0);
}

std::vector<std::uint16_t> quadIndices() {
  std::vector<std::uint16_t> indices;
  for (int quad = 0; quad < PlantCache::kRun; ++quad) {
    for (const int corner : {0, 1, 3, 0, 3, 2}) indices.push_back(static_cast<std::uint16_t>(4 * quad + corner));
  }
  return indices;
}

}  // namespace

bool Vegetation::prepare(const FrameContext& context, Ground& ground) {
  constexpr double kSettling = 0.4;  // seconds, so that neither the first frame nor a slider waits for plants
  const Frame& frame = context.frame;
  if (context.eye.clearance >= drawDistances_.x || frame.overlay != Overlay::None ||
      !plants::isPlanted(ground.field().layout, frame.look()))
    return false;
  if (cache_) return true;
  if (!frame.complete && (unchangedFor_ < kSettling || context.tiles.finest() > 1)) return false;
  std::optional<Land> land = ground.land(frame);
  if (land) cache_ = std::make_unique<PlantCache>(device_, *std::move(land), frame.look());
  return cache_ != nullptr;
}

void Vegetation::update(const FrameContext& context, Ground& ground, bool groundChanged) {
  hasGrass_ = grass_.update(context);
  choosePlants(context, ground, groundChanged);
  shadows_.placeCascades(context, treeDistance());
}

bool Vegetation::followFlora(const FrameContext& context) {
  constexpr double kPastBorder = 3000, kSeconds = 2.5;
  const Frame& frame = context.frame;
  const dvec2 place = context.eye.metres;
  const bool suits = !cache_ || cache_->biome() == cover::floraBiomeOf(frame.look(), context.ground.field().layout);
  if (suits) lastInBiome_ = place;
  if (frame.elapsed == 0) {
    presence_ = 1;
    return !suits;
  }
  const bool leaving = glm::distance(place, lastInBiome_) > kPastBorder;
  presence_ = std::clamp(presence_ + (leaving ? -1 : 1) * frame.elapsed / kSeconds, 0.0, 1.0);
  return leaving && presence_ == 0;
}

void Vegetation::choosePlants(const FrameContext& context, Ground& ground, bool groundChanged) {
  constexpr double kFullFocal = 1200;
  const Frame& frame = context.frame;
  const double focal = context.eye.lens.focal;
  unchangedFor_ += frame.elapsed;
  if (followFlora(context) || groundChanged || (cache_ && !cache_->suits(frame.look()))) {
    cache_.reset();
    unchangedFor_ = 0;
  }
  drawDistances_ = presence_ * drawDistancesFor(context);
  seen_ = {};
  if (!prepare(context, ground)) return;
  cache_->update(frame, context.eye, drawDistances_);
  meshReach_ = frame.quality.choose<double>(Effect::Plants, {0, 2, 3.6, 5.4}) *
               std::sqrt(glm::clamp(focal / kFullFocal, 0.2, 1.0));
  seen_ = cache_->choose(context.eye, Frustum(context.eye.lens.toClip() * context.eye.toTrue()), 2, meshReach_);

  // A view of an impostor has about as many pixels as a tree has where its mesh ends.
  const int mostSide = frame.quality.levelOf(Effect::Plants) == Level::Low ? 128 : 256;
  const int impostorSide = clamp(static_cast<int>(std::bit_floor(static_cast<uint>(focal / meshReach_))), 32, mostSide);
  if (hasPlants()) updateAssets(frame, impostorSide);
  if (!hasPlants() || assets_) return;
  seen_ = {};
  cache_->holdBack();
}

void Vegetation::updateAssets(const Frame& frame, int impostorSide) {
  const auto suits = [&](const std::unique_ptr<plants::PlantAssets>& assets, int side) {
    return assets && assets->biome() == cache_->biome() && assets->impostorSide() >= side;
  };
  if (!suits(assets_, frame.complete ? impostorSide : 0)) assets_.reset();
  if (!suits(nextAssets_, impostorSide) || suits(assets_, impostorSide)) nextAssets_.reset();
  if (suits(assets_, impostorSide)) return;
  if (!nextAssets_) nextAssets_ = std::make_unique<plants::PlantAssets>(device_, cache_->biome(), impostorSide);
  do {
    nextAssets_->bakeNext();
  } while (frame.complete && !nextAssets_->isBaked());
  if (!nextAssets_->isBaked()) return;
  assets_ = std::move(nextAssets_);
  quads_ = gl::Buffer(device_, "impostors", quadIndices());
}

void Vegetation::draw(const FrameContext& context, const PlantCache::Choice& choice, const ShaderInputs& inputs,
                      float pixelsPerMetre) {
  using Instance = PlantCache::Instance;
  const ShaderInputs all = inputs.with("", {{"plants", &cache_->plants()},
                                            {"kinds", &assets_->kinds()},
                                            {"drawDistances", vec2(drawDistances_)},
                                            {"tileLighting", &context.tiles.clipmap().lighting()}});
  std::vector<Instance> instances;
  for (const std::vector<Instance>& meshes : choice.meshes)
    instances.insert(instances.end(), meshes.begin(), meshes.end());
  instances.insert(instances.end(), choice.runs.begin(), choice.runs.end());
  const gl::Buffer buffer(device_, "plants in view", instances);
  std::size_t offset = 0;
  const auto next = [&](std::size_t count) {
    const std::size_t first = std::exchange(offset, offset + count * sizeof(Instance));
    return gl::Draw{.attributes = {{&buffer, 3, GL_FLOAT, sizeof(Instance), first + offsetof(Instance, plot), true},
                                   {&buffer, 1, GL_INT, sizeof(Instance), first + offsetof(Instance, first), true}},
                    .instances = static_cast<int>(count),
                    .depth = gl::Depth::Nearest,
                    .stencil = {.write = GBuffer::kPlant}};
  };
  for (int slot = 0; slot < std::ssize(choice.meshes); ++slot)
    context.draw(assets_->overMesh(next(choice.meshes[slot].size()), slot), all);
  gl::Draw impostors = next(choice.runs.size());
  impostors.vertex = impostors.fragment = "landscape/plants/impostor";
  impostors.indices = &quads_;
  impostors.count = 6 * PlantCache::kRun;
  context.draw(impostors, all.with("", assets_->impostorAtlas() + gl::Uniforms{{"pixelsPerMetre", pixelsPerMetre}}));
}

void Vegetation::castShadows(const FrameContext& context) {
  shadows_.draw([&](const plants::PlantShadows::Cascade& cascade) {
    constexpr float kUndergrowthSeen = 1.5;  // pixels a metre
    const double meshDistance = cascade.index == 0 ? meshReach_ : 0;
    draw(context,
         cache_->choose(context.eye, Frustum(cascade.toClip * context.eye.toTrue()),
                        cascade.pixelsPerMetre > kUndergrowthSeen ? 2 : 1, meshDistance),
         context.air().with("SHADOW", {{"toTarget", cascade.toClip},
                                       {"towardsSun", cascade.towardsSun},
                                       {"meshDistance", static_cast<float>(meshDistance)}}),
         cascade.pixelsPerMetre);
  });
}

void Vegetation::drawPlants(const FrameContext& context) {
  draw(context, seen_,
       context.air().with("",
                          {{"toTarget", context.eye.lens.toClip()}, {"meshDistance", static_cast<float>(meshReach_)}}),
       0);
}

void Vegetation::light(const FrameContext& context) {
  context.draw({.fragment = "landscape/plants/light", .stencil = {.require = GBuffer::kPlant}},
               context.groundSample().with("", context.contact() + context.gbuffer.plants() + context.shade));
}

}  // namespace brownian

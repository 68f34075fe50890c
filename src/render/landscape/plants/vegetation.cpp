#include "render/landscape/plants/vegetation.hpp"

namespace brownian {
namespace {

using plants::Plantation;

/// Of trees and of undergrowth, in metres. At `high`, a tree is drawn until it is about five pixels tall.
dvec2 reachesFor(const Shot& shot) {
  constexpr double kNearest = 500;
  constexpr double kFarthest = 4600;
  constexpr double kMostSamples = 1200;
  constexpr double kUndergrowth = 0.14;
  const double perFocal = shot.frame.quality.choose<double>(Effect::Plants, {0, 2, 2.8, 4});
  const double trees =
      std::min(glm::clamp(perFocal * shot.eye.lens.focal, kNearest, kFarthest), kMostSamples * shot.ground.spacing().x);
  return perFocal > 0 ? dvec2(trees, kUndergrowth * trees) : dvec2(0);
}

std::vector<std::uint16_t> quadIndices() {
  std::vector<std::uint16_t> indices;
  for (int quad = 0; quad < Plantation::kRun; ++quad) {
    for (const int corner : {0, 1, 3, 0, 3, 2}) indices.push_back(static_cast<std::uint16_t>(4 * quad + corner));
  }
  return indices;
}

}  // namespace

bool Vegetation::prepare(const Shot& shot, Ground& ground) {
  constexpr double kSettling = 0.4;  // seconds, so that neither the first frame nor a slider waits for plants
  const Frame& frame = shot.frame;
  if (shot.eye.clearance >= reaches_.x || frame.overlay != Overlay::None ||
      !plants::isPlanted(ground.field().layout, frame.look()))
    return false;
  if (plantation_) return true;
  if (!frame.complete && (unchangedFor_ < kSettling || shot.tiles.finest() > 1)) return false;
  std::optional<Land> land = ground.land(frame);
  if (land) plantation_ = std::make_unique<Plantation>(device_, *std::move(land), frame.look());
  return plantation_ != nullptr;
}

void Vegetation::update(const Shot& shot, Ground& ground, bool groundChanged) {
  constexpr double kFullFocal = 1200;
  const Frame& frame = shot.frame;
  const double focal = shot.eye.lens.focal;
  unchangedFor_ += frame.elapsed;
  if (groundChanged || (plantation_ && !plantation_->suits(frame.look()))) {
    plantation_.reset();
    unchangedFor_ = 0;
  }
  hasGrass_ = grass_.update(shot);
  reaches_ = reachesFor(shot);
  seen_ = {};
  if (!prepare(shot, ground)) return;
  plantation_->update(frame, shot.eye, reaches_);
  meshReach_ = frame.quality.choose<double>(Effect::Plants, {0, 2, 3.6, 5.4}) *
               std::sqrt(glm::clamp(focal / kFullFocal, 0.2, 1.0));
  seen_ = plantation_->choose(shot.eye, Frustum(shot.eye.lens.toClip()), 2, meshReach_);

  // A view of an impostor has about as many pixels as a tree has where its mesh ends.
  const int mostSide = frame.quality.levelOf(Effect::Plants) == Level::Low ? 128 : 256;
  const int portraitSide = clamp(static_cast<int>(std::bit_floor(static_cast<uint>(focal / meshReach_))), 32, mostSide);
  if (hasPlants()) tendNursery(frame, portraitSide);
  if (!hasPlants() || nursery_) return;
  seen_ = {};
  plantation_->holdBack();
}

void Vegetation::tendNursery(const Frame& frame, int portraitSide) {
  const auto suits = [&](const std::unique_ptr<plants::Nursery>& nursery, int side) {
    return nursery && nursery->biome() == frame.look().biome && nursery->portraitSide() >= side;
  };
  if (!suits(nursery_, frame.complete ? portraitSide : 0)) nursery_.reset();
  if (!suits(nextNursery_, portraitSide) || suits(nursery_, portraitSide)) nextNursery_.reset();
  if (suits(nursery_, portraitSide)) return;
  if (!nextNursery_) nextNursery_ = std::make_unique<plants::Nursery>(device_, frame.look().biome, portraitSide);
  do {
    nextNursery_->grow();
  } while (frame.complete && !nextNursery_->isGrown());
  if (!nextNursery_->isGrown()) return;
  nursery_ = std::move(nextNursery_);
  quads_ = gl::Buffer(device_, "impostors", quadIndices());
}

void Vegetation::draw(const Shot& shot, const Plantation::Choice& choice, const ShaderInputs& inputs,
                      float pixelsPerMetre) {
  using Instance = Plantation::Instance;
  const ShaderInputs all = inputs.with("", {{"plants", &plantation_->plants()},
                                            {"kinds", &nursery_->kinds()},
                                            {"reaches", vec2(reaches_)},
                                            {"surfaces", &shot.tiles.clipmap().surfaces()}});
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
                    .marks = {.sets = Surfaces::kPlant}};
  };
  for (int slot = 0; slot < std::ssize(choice.meshes); ++slot)
    shot.draw(nursery_->overMesh(next(choice.meshes[slot].size()), slot), all);
  gl::Draw impostors = next(choice.runs.size());
  impostors.vertex = impostors.fragment = "landscape/plants/impostor";
  impostors.indices = &quads_;
  impostors.count = 6 * Plantation::kRun;
  shot.draw(impostors, all.with("", nursery_->portraits() + gl::Uniforms{{"pixelsPerMetre", pixelsPerMetre}}));
}

gl::Uniforms Vegetation::castShadows(const Shot& shot) {
  if (shot.frame.sample > 0) return shadows_.uniforms(shot);
  shadows_.draw(shot, treeReach(), [&](const plants::PlantShadows::Cascade& cascade) {
    constexpr float kUndergrowthSeen = 1.5;  // pixels a metre
    const double meshReach = cascade.index == 0 ? meshReach_ : 0;
    draw(shot,
         plantation_->choose(shot.eye, Frustum(cascade.toClip), cascade.pixelsPerMetre > kUndergrowthSeen ? 2 : 1,
                             meshReach),
         shot.air().with("SHADOW", {{"toTarget", cascade.toClip},
                                    {"towardsSun", cascade.towardsSun},
                                    {"meshReach", static_cast<float>(meshReach)}}),
         cascade.pixelsPerMetre);
  });
  return shadows_.uniforms(shot);
}

void Vegetation::drawPlants(const Shot& shot) {
  shot.surfaces.bindForPlants(device_, shot.compositor.buffer());
  draw(shot, seen_,
       shot.air().with("", {{"toTarget", shot.eye.lens.toClip()}, {"meshReach", static_cast<float>(meshReach_)}}), 0);
}

void Vegetation::light(const Shot& shot) {
  shot.draw({.fragment = "landscape/plants/light", .marks = {.needs = Surfaces::kPlant}},
            shot.survey().with("", shot.contact() + shot.surfaces.plants() + shot.shade));
}

}  // namespace brownian

#include "render/landscape/tiles/tiles.hpp"

#include "analysis/cover.hpp"
#include "render/landscape/sky/illumination.hpp"
#include "scene/daylight.hpp"

namespace brownian {
namespace {

constexpr double kPointsPerPixel = 0.9;  ///< at the far end of a level; more would shimmer

}  // namespace

std::int64_t Tiles::budget(const Frame& frame, const Ground& ground, bool emptied) const {
  // A finite field that changes, as under erosion, is redone whole, or it would flicker between levels.
  if (frame.complete || (emptied && ground.bounds())) return std::numeric_limits<std::int64_t>::max();
  if (!device_.isSoftware()) return emptied ? 18'000'000 : (relighting_ ? 5'000'000 : 1'500'000);
  // What keeps a flight smooth in software would take hundreds of frames to fill the whole cache.
  if (emptied) return 576'000;
  const bool cutsRivers = !ground.bounds() && ground.waterLevels() > 0;  // which makes a tile several times as slow
  return refilling_ ? (cutsRivers ? 200'000 : 1'300'000) : 48'000;
}

void Tiles::shape(const Frame& frame, const Ground& ground, int levels, ivec2 size) {
  constexpr int kLeastSide = 1024;
  const bool leastWillDo =
      kPointsPerPixel * Lens::focalFor(frame.scene.viewpoint().fov, size) < Clipmap::radiusOf(kLeastSide);
  const int side = min(leastWillDo ? kLeastSide : LandscapeDetail::of(frame).clipmapSide, device_.limits().textureSide);
  const int waterLevels = min(ground.waterLevels(), levels);
  if (clipmap_ && clipmap_->side() == side && clipmap_->levels() >= levels && clipmap_->waterLevels() == waterLevels)
    return;
  clipmap_.reset();  // first, so that the two never take memory at once
  clipmap_ = std::make_unique<Clipmap>(device_, side, levels, waterLevels);
  reshaped_ = true;
}

void Tiles::update(const Frame& frame, Ground& ground, bool groundChanged, const Eye& eye) {
  shape(frame, ground, eye.levels, eye.lens.size);
  const bool emptied = std::exchange(reshaped_, false) || groundChanged;
  if (emptied) clipmap_->clear();
  // A sun that keeps moving is followed in rounds, or only the coarsest levels would ever be lit again.
  const Lighting wanted{brightestOf(sunOf(frame.scene.light())), ground.spacing(), ground.metresPerSample(),
                        ground.seaLevel()};
  const bool lightChanged = wanted != litFor_ && (emptied || frame.complete || !relighting_);
  if (lightChanged) {
    litFor_ = wanted;
    clipmap_->relight();
  }
  const Lighting& lighting = litFor_;
  const bool leftOutOfView = std::exchange(emptiedFinite_, emptied && ground.bounds());
  refilling_ = emptied || lightChanged || leftOutOfView || (refilling_ && clipmap_->behind());

  const std::optional<Rect> bounds = ground.slab();
  const double available = clipmap_->update(
      ground, {.camera = eye.place,
               .altitude = eye.altitude,
               .viewDistance = eye.viewDistance,
               .budget = budget(frame, ground, emptied),
               // In software, the texture for water would hold up the first frame.
               .finestMade = emptied && !frame.complete && device_.isSoftware() ? clipmap_->waterLevels() : 0,
               .looksAhead = !frame.complete && !emptied,
               // Endless ground is never redone whole, and is flown over with sharp turns.
               .view = ground.bounds() ? eye.horizontalFrustum(ground.spacing()) : std::nullopt,
               .fillsOutOfView = !frame.complete && !emptied,
               .lightDefines = LandscapeDetail::of(frame).define,
               .lightUniforms = {{"sun", vec3(lighting.sun)},
                                 {"spacing", vec2(lighting.spacing)},
                                 {"metresPerSample", static_cast<float>(lighting.metresPerSample)},
                                 {"seaLevel", static_cast<float>(lighting.seaLevel.value_or(cover::NO_GROUND))},
                                 {"topLevel", clipmap_->levels() - 1},
                                 {"lastSample", bounds ? vec2(bounds->high - 1) : vec2(-1)}}});
  constexpr double kLevelsLostInAJump = 2;
  constexpr double kLevelsPerSecond = 4;
  refilling_ = refilling_ || available > std::max(finest_, 0.0) + kLevelsLostInAJump;
  relighting_ = (relighting_ || (lightChanged && !emptied)) && clipmap_->behind();
  const double deepest = available > 0 ? available : -eye.fineLevels;
  finest_ = emptied || frame.complete ? deepest : std::max(deepest, finest_ - kLevelsPerSecond * frame.elapsed);
  lightingRadius_ = std::min(clipmap_->radius() - 1.0, kPointsPerPixel * eye.lens.focal);
}

double Tiles::clearHeight(Ground& ground, const Eye& eye) const {
  constexpr double kEaseLevels = 0.6;  // over which the camera settles back as the finest level arrives
  if (finest_ <= 0 || eye.altitude > 0) return eye.height();
  double highest = eye.height();
  for (const int level : {static_cast<int>(finest_), static_cast<int>(finest_) + 1}) {
    const ivec2 cell = ivec2(glm::floor(eye.place)) >> level;
    const double top = ground.highest(level, Rect{cell, cell}.grown(1, 3)) * ground.metresPerSample();
    highest = std::max(highest, top + ground.spacing().x);
  }
  return glm::mix(eye.height(), highest, glm::smoothstep(0.0, kEaseLevels, finest_));
}

}  // namespace brownian

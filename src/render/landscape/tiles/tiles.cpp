#include "render/landscape/tiles/tiles.hpp"

#include "analysis/cover.hpp"

namespace brownian {

std::int64_t Tiles::budget(const Frame& frame, const Ground& ground, bool emptied) const {
  // A finite field that changes, as under erosion, is redone whole, or it would flicker between levels.
  if (frame.complete || (emptied && ground.bounds())) return std::numeric_limits<std::int64_t>::max();
  if (!device_.isSoftware()) return emptied ? 18'000'000 : 1'500'000;
  // What keeps a flight smooth in software would take hundreds of frames to fill the whole cache.
  return refilling_ ? 576'000 : 48'000;
}

void Tiles::update(const Frame& frame, Ground& ground, bool groundChanged, const Eye& eye) {
  const LandscapeDetail& detail = LandscapeDetail::of(frame);
  const int side = min(detail.clipmapSide, device_.limits().textureSide);
  const int waterLevels = min(ground.waterLevels(), eye.levels);
  const bool reshaped = !clipmap_ || clipmap_->side() != side || clipmap_->levels() < eye.levels ||
                        clipmap_->waterLevels() != waterLevels;
  if (reshaped) {
    clipmap_.reset();  // first, so that the two never take memory at once
    clipmap_ = std::make_unique<Clipmap>(device_, side, eye.levels, waterLevels);
  }
  const bool emptied = reshaped || groundChanged;
  if (emptied) clipmap_->clear();
  const Lighting lighting{directionOf(frame.scene.light().sunAzimuth, frame.scene.light().sunElevation),
                          ground.spacing(), ground.metresPerSample(), ground.seaLevel()};
  const bool lightChanged = std::exchange(litFor_, lighting) != lighting;
  if (lightChanged) clipmap_->relight();
  refilling_ = emptied || lightChanged || (refilling_ && clipmap_->behind());

  const std::optional<Rect>& bounds = ground.bounds();
  const double available = clipmap_->update(
      ground, {.camera = eye.place,
               .altitude = eye.altitude,
               .viewDistance = eye.viewDistance,
               .budget = budget(frame, ground, emptied),
               .looksAhead = !frame.complete && !emptied,
               .lightDefines = detail.define,
               .lightUniforms = {{"sun", vec3(lighting.sun)},
                                 {"spacing", vec2(lighting.spacing)},
                                 {"metresPerSample", static_cast<float>(lighting.metresPerSample)},
                                 {"seaLevel", static_cast<float>(lighting.seaLevel.value_or(cover::NO_GROUND))},
                                 {"topLevel", clipmap_->levels() - 1},
                                 {"lastSample", bounds ? vec2(bounds->high - 1) : vec2(-1)}}});
  constexpr double kLevelsLostInAJump = 2;
  constexpr double kLevelsPerSecond = 4;
  refilling_ = refilling_ || available > finest_ + kLevelsLostInAJump;
  finest_ = emptied || frame.complete ? available : std::max(available, finest_ - kLevelsPerSecond * frame.elapsed);
}

double Tiles::clearHeight(Ground& ground, const Eye& eye) const {
  constexpr double kEaseLevels = 0.6;  // over which the camera settles back as the finest level arrives
  if (finest_ == 0 || eye.altitude > 0) return eye.height();
  double highest = eye.height();
  for (const int level : {static_cast<int>(finest_), static_cast<int>(finest_) + 1}) {
    const ivec2 cell = ivec2(glm::floor(eye.place)) >> level;
    const double top = ground.highest(level, Rect{cell, cell}.grown(1, 3)) * ground.metresPerSample();
    highest = std::max(highest, top + ground.spacing().x);
  }
  return glm::mix(eye.height(), highest, glm::smoothstep(0.0, kEaseLevels, finest_));
}

}  // namespace brownian

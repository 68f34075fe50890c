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
  // A descent needs new levels all the way, so the budget decides how even its frames are.
  const std::int64_t layer = std::int64_t{clipmap_->side()} * clipmap_->side();
  if (ground.globe() != nullptr && (device_.isSoftware() || !refilling_)) return layer / (emptied ? 3 : 14);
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
  if (clipmap_ && clipmap_->side() == side &&
      (ground.globe() != nullptr ? clipmap_->levels() == levels : clipmap_->levels() >= levels) &&
      clipmap_->shape().waterLevels == waterLevels)
    return;
  // The horizon's distance goes with the square root of a globe's radius. A small clipmap keeps all its levels, so that
  // it can start on the finest before the coarse ones reach the horizon.
  constexpr int kLeastLayers = 8;  // the levels that the finest one's shadows read
  const bool isGlobe = ground.globe() != nullptr;
  const bool sharesLayers = isGlobe && side > kLeastSide;
  INVARIANT(!sharesLayers || frame.quality.detail == Detail::High);  // as draw/landscape/clipmap.glsl assumes
  const int layers = sharesLayers ? min(max((levels + 1) / 2 + 2, kLeastLayers), levels) : levels;
  clipmap_.reset();  // first, so that the two never take memory at once
  clipmap_ = std::make_unique<Clipmap>(device_, Clipmap::Shape{side, levels, layers, waterLevels, isGlobe});
  reshaped_ = true;
}

Tiles::Lighting Tiles::lightingFor(const Frame& frame, const Ground& ground, const Eye& eye) const {
  constexpr double kUnseenTurn = 0.01;  // radians; over a globe the sun may move with the camera
  dvec3 sun = brightestOf(eye.sun);
  if (eye.tangent) {
    sun = eye.tangent->axes() * eye.sun * eye.tangent->chart().axes();
    if (glm::distance(sun, litFor_.sun) < (frame.complete ? 1e-9 : kUnseenTurn)) sun = litFor_.sun;
  }
  return {sun, ground.spacing(), ground.metresPerSample(), ground.seaLevel()};
}

void Tiles::followReaches(const Frame& frame, const Eye& eye, bool emptied) {
  constexpr double kDoublingsPerSecond = 1.2, kShortestFade = 0.5;
  logReaches_.resize(clipmap_->levels());
  double parent = std::numeric_limits<double>::infinity();
  for (int level = clipmap_->levels() - 1; level >= 0; --level) {
    // A level above the top one is not drawn, and must not hold back the finer ones.
    const double radius = level > clipmap_->topLevel() ? clipmap_->radius() : clipmap_->readyRadius(level);
    const double ready = std::hypot(std::ldexp(std::max(radius - 1, 1.0), level), eye.altitude);
    double reach = std::min(std::log2(std::min(ready, std::ldexp(lightingRadius_, level))), parent - kShortestFade);
    if (!emptied && !frame.complete) reach = std::min(reach, logReaches_[level] + kDoublingsPerSecond * frame.elapsed);
    parent = logReaches_[level] = reach;
  }
}

void Tiles::update(const Frame& frame, Ground& ground, bool groundChanged, const Eye& eye) {
  shape(frame, ground, eye.levels, eye.lens.size);
  const bool emptied = std::exchange(reshaped_, false) || groundChanged;
  if (emptied) clipmap_->clear();
  // A sun that keeps moving is followed in rounds, or only the coarsest levels would ever be lit again.
  const Lighting wanted = lightingFor(frame, ground, eye);
  constexpr double kLongestLag = 0.2;  // radians; a fast flight over a globe may never finish a round
  const bool lags = eye.tangent && glm::distance(wanted.sun, litFor_.sun) > kLongestLag;
  const bool lightChanged = wanted != litFor_ && (emptied || frame.complete || !relighting_ || lags);
  if (lightChanged) {
    litFor_ = wanted;
    clipmap_->relight();
  }
  const Lighting& lighting = litFor_;
  const bool sunEdited = std::exchange(scenesSun_, sunOf(frame.scene.light())) != sunOf(frame.scene.light());
  const bool leftOutOfView = std::exchange(emptiedFinite_, emptied && ground.bounds());
  refilling_ =
      emptied || (eye.tangent ? sunEdited : lightChanged) || leftOutOfView || (refilling_ && clipmap_->behind());

  const std::optional<Rect> bounds = ground.slab();
  constexpr double kLeastPerGeometry = 1.15, kLeastRadius = 70;
  const LandscapeDetail& detail = LandscapeDetail::of(frame);
  const bool streams = eye.tangent && !frame.complete;
  const std::string defines = std::string(detail.define) + (eye.tangent ? " GLOBE" : "");
  gl::Uniforms uniforms{{"sun", vec3(lighting.sun)},
                        {"spacing", vec2(lighting.spacing)},
                        {"metresPerSample", static_cast<float>(lighting.metresPerSample)},
                        {"seaLevel", static_cast<float>(lighting.seaLevel.value_or(cover::NO_GROUND))},
                        {"lastSample", bounds ? vec2(bounds->high - 1) : vec2(-1)}};
  if (eye.tangent)
    uniforms.push_back({"chartSide", static_cast<float>(eye.tangent->chart().side() / lighting.spacing.x)});
  const double available = clipmap_->update(
      ground, {.camera = eye.place,
               .altitude = eye.altitude,
               .viewDistance = eye.viewDistance,
               .budget = budget(frame, ground, emptied),
               // In software, the texture for water would hold up the first frame.
               .finestMade = emptied && !frame.complete && device_.isSoftware() ? clipmap_->shape().waterLevels : 0,
               .looksAhead = !frame.complete && !emptied && !eye.tangent,
               // Endless ground is never redone whole, and is flown over with sharp turns.
               .view = ground.bounds() || (eye.tangent && frame.complete) ? eye.horizontalFrustum(ground.spacing())
                                                                          : std::nullopt,
               .fillsOutOfView = !frame.complete && !emptied,
               .leastRadius = streams ? std::optional(std::max(kLeastPerGeometry * detail.geometryRadius, kLeastRadius))
                                      : std::nullopt,
               .lightDefines = defines,
               .lightUniforms = std::move(uniforms)});

  constexpr double kLevelsLostInAJump = 2;
  constexpr double kLevelsPerSecond = 4;
  refilling_ = refilling_ || available > std::max(finest_, 0.0) + kLevelsLostInAJump;
  relighting_ = (relighting_ || (lightChanged && !emptied)) && clipmap_->behind();
  const double deepest = available > 0 ? available : -eye.fineLevels;
  finest_ = emptied || frame.complete ? deepest : std::max(deepest, finest_ - kLevelsPerSecond * frame.elapsed);
  lightingRadius_ = std::min(clipmap_->radius() - 1.0, kPointsPerPixel * eye.lens.focal);
  if (eye.tangent) followReaches(frame, eye, emptied);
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

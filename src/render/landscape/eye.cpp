#include "render/landscape/eye.hpp"

#include "render/landscape/globe/globe_ground.hpp"
#include "scene/daylight.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace brownian {
namespace {

double viewDistanceOver(const Ground& ground, dvec2 place, double altitude) {
  const std::optional<Rect>& bounds = ground.bounds();
  if (!bounds) return kEndlessView;
  const double toCorner = glm::length(glm::max(glm::abs(place), glm::abs(place - dvec2(bounds->high)))) + 2;
  if (ground.slab()) return toCorner;
  // The ground fades out from 0.6 of this, which must leave the whole map clear.
  constexpr double kPerCorner = 1.7, kPerAltitude = 20, kFarthest = 130000, kMostSides = 12;
  const double horizon = std::min(kFarthest, kMostSides * ground.extent()) / ground.spacing().x;
  return std::max({kPerCorner * toCorner, kPerAltitude * altitude, std::min<double>(horizon, kEndlessView)});
}

/// The near plane is as far out as it can be without cutting the ground, since that is what gives depths their
/// precision.
dvec2 depthRangeFor(const Eye& eye, const Ground& ground) {
  constexpr double kLeastNear = 0.25;  // in strides
  constexpr double kNearPerClearance = 0.03;
  constexpr double kNearAmongPeaks = 4;  // in samples; a cliff may be close although the ground below is not
  constexpr double kNearPerAltitude = 0.3;
  constexpr double kFarMargin = 4;
  const dvec2 spacing = ground.spacing();
  const double nearest =
      std::min(kNearPerClearance * eye.clearance, (kNearAmongPeaks + kNearPerAltitude * eye.altitude) * spacing.x);
  return {std::max(kLeastNear * ground.stride(), nearest),
          kFarMargin * (eye.viewDistance * std::max(spacing.x, spacing.y) + eye.clearance + ground.relief())};
}

}  // namespace

const LandscapeDetail& LandscapeDetail::of(const Frame& frame) {
  static constexpr std::array<LandscapeDetail, 3> kAll{
      {{1024, 8, 45, "DETAIL=0"}, {1024, 16, 110, "DETAIL=1"}, {2048, 32, 300, "DETAIL=2"}}};
  return kAll[static_cast<int>(frame.quality.detail)];
}

int Eye::levelsFor(const Frame& frame, double viewDistance) {
  // Never fewer than a flight needs, so that backing away from a finite map seldom has to rebuild the clipmap.
  const double reach = std::max<double>(viewDistance, kEndlessView);
  return static_cast<int>(std::ceil(std::log2(reach / LandscapeDetail::of(frame).geometryRadius))) + 1;
}

SpaceCamera Eye::standOnPlane(const Frame& frame, const SpaceCamera& camera, Ground& ground) {
  place = dvec2(camera.position.x, camera.position.z) / ground.spacing();
  metres = place * ground.spacing();
  altitude = std::max(camera.position.y - ground.heightRange().y, 0.0) / ground.spacing().x;
  clearance = ground.clearanceOf(camera.position);
  viewDistance = viewDistanceOver(ground, place, altitude);
  levels = levelsFor(frame, viewDistance);
  anchor = ivec2(glm::floor(place)) & -(1 << levels);
  sun = sunOf(frame.scene.light());
  return camera;
}

SpaceCamera Eye::standOnGlobe(const Frame& frame, const SpaceCamera& camera, Ground& ground,
                              const std::optional<dvec2>& lastPlace) {
  const GlobeGround& globe = *ground.globe();
  const Sphere sphere = globe.sphere();
  const double spacing = ground.spacing().x, height = camera.position.y;
  levels = globe.source()->topLevel() + 1;
  const Chart& chart = globe.chart();
  const dvec2 withinRim = chart.placeOf(sphere.upOf(camera));
  place = (lastPlace ? chart.imageNear(withinRim, *lastPlace * spacing) : withinRim) / spacing;
  const double top = std::ldexp(1.0, levels);
  anchor = glm::round(place / top) * top;
  place = dvec2(anchor) + dvec2(vec2(place - dvec2(anchor)));  // as shaders have it, or the ground would tremble
  metres = chart.folded(place * spacing);
  sign = chart.signAt(place * spacing);
  tangent.emplace(chart, metres, height);

  clearance = ground.clearanceOf({metres.x, height, metres.y});
  altitude = std::clamp(height - globe.peaks(), 0.0, clearance) / spacing;
  viewDistance = tangent->viewDistance() / spacing;
  sun = sunOverGlobe(frame.scene.light(), sphere.degreesOf(camera), globe.home().direction) * tangent->axes();
  // Its x and z serve only to keep the texels of shadow maps in place.
  const dvec2 across = glm::mod(metres, double{glsl::PATTERN_PERIOD}) * scale();
  return {{across.x, height, across.y}, tangent->headingOf(sphere.aheadOf(camera)), camera.pitch};
}

Eye::Eye(const Frame& frame, const SpaceCamera& camera, Ground& ground, ivec2 size,
         const std::optional<dvec2>& lastPlace) {
  const SpaceCamera own =
      ground.globe() != nullptr ? standOnGlobe(frame, camera, ground, lastPlace) : standOnPlane(frame, camera, ground);
  lens = {own, size, Lens::focalFor(frame.scene.viewpoint().fov, size), depthRangeFor(*this, ground)};

  if (const std::optional<Rect>& bounds = ground.bounds()) {
    constexpr double kLeavingOver = 0.1;  // of the extent
    // Over its surroundings, the camera leaves a map only by also rising above the peaks.
    const double overPeaks = (height() - ground.heightRange().y) / (kLeavingOver * ground.extent() / 2);
    const dvec2 outside = (place - glm::clamp(place, dvec2(0), dvec2(bounds->high))) * ground.spacing() *
                          (ground.slab() ? 1 : glm::smoothstep(0.0, 1.0, overPeaks));
    const double above = std::max(height() - ground.heightRange().y - ground.extent() / 2, 0.0);
    within = 1 - glm::smoothstep(0.0, kLeavingOver * ground.extent(), std::hypot(glm::length(outside), above));
  }

  constexpr double kShortestQuad = 0.35;  // in strides
  constexpr int kMostFineLevels = 6;
  if (frame.quality.levelOf(Effect::Ground) != Level::Off)
    fineLevels = clamp(nearest(std::log2(ground.spacing().x / (kShortestQuad * ground.stride()))), 0, kMostFineLevels);
}

void Eye::raiseTo(double newHeight) {
  lens.camera.position.y = newHeight;
  if (!tangent) return;
  tangent = TangentFrame(tangent->chart(), tangent->place(), newHeight);
  lens.pose = glm::translate(glm::dmat4(tangent->axes()), {0, tangent->chart().radius() + newHeight, 0});
}

glm::mat4 Eye::toTrue() const { return glm::scale(glm::mat4(1), vec3(scale(), 1, scale())); }

Frustum Eye::frustum(dvec2 spacing) const { return Frustum(glm::scale(lens.toClip(), vec3(spacing.x, 1, spacing.y))); }

std::optional<Frustum> Eye::horizontalFrustum(dvec2 spacing) const {
  constexpr double kLeastAhead = 0.1;
  // How far ahead the steepest row of pixels looks, per the focal length.
  const double pitch = glm::radians(lens.camera.pitch);
  double ahead = std::cos(pitch) - std::abs(std::sin(pitch)) * lens.size.y / 2 / lens.focal;
  // Lines of sight bend on a globe's chart, the more the nearer they come to a singular point.
  if (tangent) ahead -= tangent->viewAngle() / tangent->chart().distanceToSingularity(tangent->up());
  if (ahead < kLeastAhead) return std::nullopt;
  Eye level = *this;
  level.lens.camera.pitch = 0;
  if (sign < 0) level.lens.camera.heading += 180;
  level.lens.focal *= ahead;
  return level.frustum(spacing);
}

}  // namespace brownian

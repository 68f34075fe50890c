#include "render/landscape/globe/globe_flight.hpp"

#include "core/system/one_thread.hpp"
#include "render/landscape/globe/lookout.hpp"
#include "render/landscape/globe/tangent_frame.hpp"

namespace brownian {
namespace {

constexpr double kGlideSeconds = 40;

}  // namespace

void GlobeFlight::follow(const Frame& frame) {
  const std::optional<SpaceCamera>& chosen = frame.scene.viewpoint().space;
  camera_ = chosen ? *chosen : ground_.openingCamera(frame);
  light_ = frame.scene.light();
  exaggeration_ = frame.look().exaggeration;
  if (std::exchange(toured_, globe()) != globe() || !chosen) left_.reset();
  confine(camera_, 0);  // which finds the climate, and so the snow that the eye must clear
  Space::confine(camera_, onChart_.eyeHeightAt(frame.look(), ground_.chart().placeOf(ground_.sphere().upOf(camera_))));
}

double GlobeFlight::groundAt(dvec2 place) {
  return ground_.heightAt(ground_.chart().placeOf(directionOf(ground_.sphere().degreesOf(place))));
}

dvec3 GlobeFlight::focus(const SpaceCamera& from) {
  return {from.position.x, groundAt({from.position.x, from.position.z}), from.position.z};
}

double GlobeFlight::topSpeed(double altitude) const {
  constexpr double kPerAltitude = 0.6;
  return std::max(Space::topSpeed(altitude), kPerAltitude * altitude);
}

void GlobeFlight::confine(SpaceCamera& camera, double clearance) {
  constexpr double kCeiling = 1.001e8;  // above the highest --altitude
  const Sphere sphere = ground_.sphere();
  const double toPole = sphere.radius * glm::radians(90.0);
  camera.position.z = std::clamp(camera.position.z, -toPole, toPole);
  camera.position.y = std::min(camera.position.y, kCeiling);
  ground_.followCamera(ground_.chart().placeOf(sphere.upOf(camera)), camera.position.y);
  Space::confine(camera, clearance);
}

void GlobeFlight::headFor(const Destination& destination) {
  constexpr double kRoughHeight = 3000;
  Leg& leg = leg_.emplace(Leg{.destination = destination});
  ground_.sphere().place(leg.goal, destination.direction, ground_.sphere().aheadOf(camera_));
  leg.goal.position.y = kRoughHeight * exaggeration_ + destination.altitude.value_or(0);
  leg.lookout = std::async(std::launch::async, [globe = globe(), destination, exaggeration = exaggeration_] {
    const OneThread alone;
    return lookoutOver(*globe, destination, exaggeration);
  });
  lastKind_ = destination.kind.value_or(lastKind_);
  left_ = camera_;
}

void GlobeFlight::planAhead(const SpaceCamera& camera) {
  constexpr double kLowestSun = 0.12;  // the sine of its elevation
  const dvec3 home = ground_.home().direction;
  next_ = std::async(std::launch::async,
                     [globe = globe(), near = ground_.sphere().upOf(camera), last = lastKind_, light = light_, home] {
                       const OneThread alone;
                       const int kinds = std::ssize(kLandmarks);
                       for (int step = 1; step <= kinds; ++step) {
                         const auto kind = static_cast<Landmark>((static_cast<int>(last) + step) % kinds);
                         const std::optional<dvec3> found = globe->find(kind, near);
                         if (found && (!light.hour || glm::dot(*found, sunOverGlobe(light, {}, home)) > kLowestSun))
                           return std::optional(Destination{*found, kind});
                       }
                       return std::optional<Destination>();
                     });
}

bool GlobeFlight::isHigh(const SpaceCamera& camera) {
  constexpr double kReliefs = 3;
  return camera.position.y - groundAt({camera.position.x, camera.position.z}) > kReliefs * ground_.relief();
}

void GlobeFlight::restartTour(const SpaceCamera& camera) {
  constexpr double kHomeWithin = 0.3;  // radians
  leg_.reset();
  lastKind_ = ground_.home().kind.value_or(lastKind_);
  if (isHigh(camera) && angleBetween(ground_.sphere().upOf(camera), ground_.home().direction) < kHomeWithin)
    return headFor(ground_.home());
  next_ = {};
  glideLeft_ = isHigh(camera) ? 0 : 2 * kGlideSeconds;
}

void GlobeFlight::glide(SpaceCamera& camera, double seconds) {
  constexpr double kDrift = 0.015;  // in heights a second
  const Sphere sphere = ground_.sphere();
  glideLeft_ -= seconds;
  if (isHigh(camera))
    return sphere.move(camera, directionOf(camera.heading, 0) * (kDrift * camera.position.y * seconds));
  const Chart& chart = ground_.chart();
  const TangentFrame from(chart, chart.placeOf(sphere.upOf(camera)), 0);
  SpaceCamera flat{
      {from.place().x, camera.position.y, from.place().y}, from.headingOf(sphere.aheadOf(camera)), camera.pitch};
  onChart_.autopilot(flat, seconds);
  const TangentFrame to(chart, {flat.position.x, flat.position.z}, 0);
  sphere.place(camera, to.up(), to.axes() * directionOf(flat.heading, 0));
  camera.position.y = flat.position.y;
  camera.pitch = flat.pitch;
}

void GlobeFlight::travel(SpaceCamera& camera, double seconds) {
  constexpr double kSecondsToSurvey = 4, kLeastClearance = 30;
  Leg& leg = *leg_;
  leg.seconds += seconds;
  if (leg.seconds > kSecondsToSurvey && leg.lookout.valid()) leg.goal = leg.lookout.get();
  const bool arrived = leg.journey.advance(ground_.sphere(), camera, leg.goal,
                                           groundAt({camera.position.x, camera.position.z}), seconds);
  confine(camera, kLeastClearance);
  if (!arrived || leg.lookout.valid()) return;
  leg_.reset();
  next_ = {};
  glideLeft_ = kGlideSeconds;
}

void GlobeFlight::autopilot(SpaceCamera& camera, double seconds) {
  constexpr double kUnmoved = 50;  // metres; confine() may have lifted it
  if (!left_ || glm::distance(left_->position, camera.position) > kUnmoved) restartTour(camera);
  if (!leg_ && glideLeft_ <= kGlideSeconds && !next_.valid()) planAhead(camera);
  if (!leg_ && glideLeft_ <= 0) {
    glideLeft_ = kGlideSeconds;
    if (const std::optional<Destination> next = next_.get()) headFor(*next);
  }
  leg_ ? travel(camera, seconds) : glide(camera, seconds);
  left_ = camera;
}

}  // namespace brownian

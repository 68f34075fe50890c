#include "ui/stage/land_projection.hpp"

#include "render/frame/lens.hpp"

namespace brownian::ui {

void LandProjection::follow(Session& session, View& view, const Area& area, bool holdsHeights) {
  const Scene& scene = session.drawnScene();
  area_ = area;
  exaggeration_ = scene.look().exaggeration;
  sea_ = scene.look().seaLevel;
  flat_ = view.flat() != nullptr ? std::optional(*view.flat()) : std::nullopt;
  if (Work* work = session.shown()) {
    layout_ = std::get<DeviceField>(work->drawable().onDevice().kind).layout;
    const double step = work->draftStep.value_or(1);
    layout_.size = ivec2(glm::round(dvec2(layout_.size - 1) * step)) + 1;
    layout_.spacing /= step;
    corner_ = dvec2(0);
  }
  if (flat_) return;
  camera_ = view.space()->camera();
  focal_ = Lens::focalFor(scene.viewpoint().fov, area.size);
  if (!holdsHeights || heights_.empty()) followHeights(session);
}

void LandProjection::followHeights(Session& session) {
  constexpr int kMostSamples = 512, kOfEndless = 32;
  if (Work* work = session.shown()) {
    if (!work->run().finished() ||
        std::exchange(heightsVersion_, work->drawable().version()) == work->drawable().version())
      return;
    const auto& field = std::get<HeightField>(work->run().result());
    const ivec2 step = (field.layout.size - 2) / kMostSamples + 1;
    heights_ = tabulate((field.layout.size - 1) / step + 1, [&](ivec2 p) {
      return static_cast<float>(field.samples[p * step] * field.layout.metresPerSample());
    });
    heightsCorner_ = dvec2(0);
    heightsSpacing_ = field.layout.spacing * dvec2(step);
    endlessScene_.reset();
    return;
  }
  const Scene& scene = session.drawnScene();
  if (endlessScene_ && endlessScene_->sameResult(scene)) return;
  const std::unique_ptr<EndlessField> endless = scene.model->endless(scene.settings, Backend::Cpu);
  layout_ = endless->extent.layout;
  const ivec2 origin = endless->extent.origin;
  const int level = findMSB(max(max(layout_.size.x, layout_.size.y) / kOfEndless, 1));
  const Rect window{origin >> level, ((origin + layout_.size) >> level) + 2};
  heights_ = surfaceOf(*endless, level, window);
  for (float& height : heights_.all()) height = static_cast<float>(height * layout_.metresPerSample());
  corner_ = dvec2(origin) * layout_.spacing;
  heightsSpacing_ = layout_.spacing * std::ldexp(1.0, level);
  heightsCorner_ = dvec2(window.low) * heightsSpacing_ - corner_;
  heightsVersion_ = 0;
  endlessScene_ = scene;
}

double LandProjection::metresPerPoint() const {
  return flat_ ? flat_->unitsPerPixel.x * layout_.spacing.x * flat_->size.x / area_.size.x : 0;
}

dvec3 LandProjection::groundAt(dvec2 place) const {
  const dvec2 at = glm::clamp((place - heightsCorner_) / heightsSpacing_, dvec2(0), dvec2(heights_.size()));
  const double height = heights_.empty() ? 0 : interpolate(at, [&](ivec2 p) { return heights_.clamped(p); });
  return {corner_.x + place.x, std::max(height, sea_.value_or(height)) * exaggeration_, corner_.y + place.y};
}

std::optional<dvec2> LandProjection::placeAt(vec2 screen) const {
  if (flat_) return flat_->toWorld(dvec2((screen - area_.corner) / area_.size) * flat_->size) * layout_.spacing;
  constexpr int kSteps = 1500, kHalvings = 20;
  const vec2 offset = screen - area_.at({0.5F, 0.5F});
  const dvec3 ray = glm::normalize(camera_.axes() * vec3(offset.x, -offset.y, -focal_));
  const auto placeOn = [&](double distance) {
    const dvec3 point = camera_.position + ray * distance;
    return dvec2(point.x, point.z) - corner_;
  };
  const auto isUnder = [&](double distance) {
    return camera_.position.y + ray.y * distance < groundAt(placeOn(distance)).y;
  };
  // Steps grow with the square of their number, so that near ground is not missed.
  const double furthest = glm::distance(camera_.position, groundAt(extent() / 2.0)) + glm::length(extent());
  const auto distanceOf = [&](int step) { return furthest * step * step / (kSteps * kSteps); };
  int step = 1;
  while (step <= kSteps && isUnder(distanceOf(step)))
    ++step;  // the coarse ground may lie above a camera that stands on it
  while (step <= kSteps && !isUnder(distanceOf(step))) ++step;
  if (step > kSteps) return std::nullopt;
  dvec2 span(distanceOf(step - 1), distanceOf(step));
  for (int i = 0; i < kHalvings; ++i) {
    const double middle = (span.x + span.y) / 2;
    (isUnder(middle) ? span.y : span.x) = middle;
  }
  return placeOn(span.y);
}

std::optional<vec2> LandProjection::toScreen(dvec2 place) const {
  if (!flat_) return toScreen(groundAt(place));
  return area_.corner + vec2(flat_->toPixel(place / layout_.spacing) / flat_->size) * area_.size;
}

std::optional<vec2> LandProjection::toScreen(dvec3 point) const {
  constexpr float kWidestCosine = 0.02F;
  const vec3 seen = glm::transpose(camera_.axes()) * vec3(point - camera_.position);
  if (-seen.z <= kWidestCosine * glm::length(seen)) return std::nullopt;
  return area_.at({0.5F, 0.5F}) + vec2(seen.x, -seen.y) * static_cast<float>(focal_) / -seen.z;
}

void LandProjection::stroke(const std::vector<std::optional<vec2>>& points, ImU32 colour, float width) const {
  constexpr int kLongestPath = 4000;  // keeps a draw list's indices within 16 bits
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  const ImU32 shadow = IM_COL32(10, 12, 16, (colour >> IM_COL32_A_SHIFT) / 2);
  std::vector<ImVec2> path;
  const auto flush = [&] {
    list.AddPolyline(path.data(), static_cast<int>(path.size()), shadow, 0, width + em(0.14F));
    list.AddPolyline(path.data(), static_cast<int>(path.size()), colour, 0, width);
    path.clear();
  };
  for (const std::optional<vec2>& point : points) {
    if (!point || std::ssize(path) == kLongestPath) flush();
    if (point && (path.empty() || &point == &points.back() || glm::distance(fromIm(path.back()), *point) > 2))
      path.push_back(im(*point));
  }
  flush();
}

bool LandProjection::isHidden(dvec3 point) const {
  constexpr int kSteps = 24;
  constexpr double kSlack = 0.004;  // of the distance
  const double slack = kSlack * glm::distance(point, camera_.position);
  for (int step = 1; step < kSteps; ++step) {
    const dvec3 between = glm::mix(point, camera_.position, static_cast<double>(step * step) / (kSteps * kSteps));
    if (groundAt(dvec2(between.x, between.z) - corner_).y > between.y + slack) return true;
  }
  return false;
}

void LandProjection::drawLine(const Polyline& line, ImU32 colour, float width) const {
  constexpr double kStepsAcross = 250, kMostSteps = 400;
  constexpr ImU32 kFaint = 50;
  std::vector<std::optional<vec2>> all{toScreen(line.front())}, seen = all;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double wanted = std::ceil(glm::distance(line[i - 1], line[i]) / glm::length(extent()) * kStepsAcross);
    const double steps = flat_ ? 1 : std::clamp(wanted, 1.0, kMostSteps);
    for (int step = 1; step <= steps; ++step) {
      const dvec2 place = glm::mix(line[i - 1], line[i], step / steps);
      all.push_back(toScreen(place));
      seen.push_back(flat_ || !isHidden(groundAt(place)) ? all.back() : std::nullopt);
    }
  }
  if (seen != all) stroke(all, withAlpha(colour, kFaint), width);
  stroke(seen, colour, width);
}

void LandProjection::drawLine(const std::vector<dvec3>& line, ImU32 colour, float width) const {
  std::vector<std::optional<vec2>> points(line.size());
  std::ranges::transform(line, points.begin(), [&](dvec3 point) { return toScreen(point); });
  stroke(points, colour, width);
}

}  // namespace brownian::ui

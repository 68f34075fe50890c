#include "ui/input/feature_editor.hpp"

#include "core/error.hpp"
#include "models/features/brushes.hpp"

namespace brownian::ui {
namespace {

constexpr double kReach = 9;      // in points: how near a click must be
constexpr double kLeastDrag = 4;  // and how far the mouse must move to drag

/// To half a sample or finer, so that a scene's numbers are short.
dvec2 roundedPlace(dvec2 place, const FieldLayout& layout) {
  const double perMetre = layout.spacing.x >= 2 ? 1 : (layout.spacing.x >= 0.2 ? 10 : 1000);
  return glm::clamp(glm::round(place * perMetre) / perMetre, -Feature::kFurthest, Feature::kFurthest);
}

bool hasGoodPoints(const Feature& feature) {
  try {
    feature.checkPoints();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

double screenDistance(const LandPointer& pointer, dvec2 place) {
  const std::optional<dvec2> shown = pointer.toScreen(place);
  return shown ? glm::distance(*shown, pointer.screen) : std::numeric_limits<double>::max();
}

/// Its slopes stay the same.
void resize(Feature& summit, double radius) {
  radius = std::clamp(std::round(radius), 1.0, 1e6);
  if (summit.height && summit.radius)
    summit.height = std::min(std::round(*summit.height * radius / *summit.radius), 1e5);
  summit.radius = radius;
}

}  // namespace

void FeatureEditor::choose(std::optional<FeatureKind> tool) {
  finish();
  tool_ = tool;
  if (tool) selected.reset();
  vertex_.reset();
}

Feature& FeatureEditor::settingsOf(FeatureKind tool) {
  return settings_.try_emplace(tool, Feature{tool}).first->second;
}

bool FeatureEditor::finish() {
  isPublished_ = byClicks_ = false;
  return !std::exchange(pending_, {}).empty();
}

void FeatureEditor::forget() {
  finish();
  selected.reset();
  grab_.reset();
  vertex_.reset();
}

void FeatureEditor::remove(Scene& scene) {
  std::vector<Feature>& list = scene.settings.as<Features>().list;
  if (!selected || *selected >= list.size()) return;
  if (Feature fewer = list[*selected]; vertex_ && *vertex_ < fewer.points.size()) {
    fewer.points.erase(fewer.points.begin() + static_cast<std::ptrdiff_t>(*std::exchange(vertex_, std::nullopt)));
    if (hasGoodPoints(fewer)) {
      list[*selected] = std::move(fewer);
      return;
    }
  }
  list.erase(list.begin() + static_cast<std::ptrdiff_t>(*selected));
  forget();
}

bool FeatureEditor::update(const LandPointer& pointer, Scene& scene) {
  if (selected >= listedFeatures(scene.settings).size()) forget();
  if (pointer.pressed) {
    pressedAt_ = pointer.screen;
    hasMoved_ = false;
  }
  hasMoved_ = hasMoved_ || (pointer.down && glm::distance(pressedAt_, pointer.screen) > kLeastDrag);
  if (tool_) {
    draw(pointer, scene);
  } else if (!pointer.down || (pointer.pressed && !grab(pointer, scene))) {
    grab_.reset();
  } else if (grab_ && hasMoved_) {
    dragGrabbed(pointer, scene);
  }
  wasDown_ = pointer.down;
  return tool_ || grab_;
}

void FeatureEditor::addPoint(const LandPointer& pointer) {
  if (!pointer.place || pending_.size() >= Feature::kMostPoints) return;
  const dvec2 place = roundedPlace(*pointer.place, pointer.layout);
  if (pending_.empty()) {
    const double step = pointer.layout.spacing.x;
    metresPerPoint_ = step / std::max({screenDistance(pointer, *pointer.place + dvec2(step, 0)),
                                       screenDistance(pointer, *pointer.place + dvec2(0, step)), 1e-6});
  }
  if (pending_.empty() || pending_.back() != place) pending_.push_back(place);
  lastAdded_ = pointer.screen;
}

/// A drag draws freehand, and ends with it. Clicks set corners, until one falls on the first or the last of them.
void FeatureEditor::draw(const LandPointer& pointer, Scene& scene) {
  const FeatureShape shape = settingsOf(tool_.value_or(FeatureKind{})).shape();
  const bool released = wasDown_ && !pointer.down;
  if (pointer.pressed && byClicks_ && !pending_.empty() &&
      std::min(screenDistance(pointer, pending_.front()), screenDistance(pointer, pending_.back())) < kReach) {
    finish();
    return;
  }
  const bool goesOn =
      pointer.down && !pending_.empty() && hasMoved_ && glm::distance(lastAdded_, pointer.screen) > kLeastDrag;
  if (pointer.pressed || goesOn) addPoint(pointer);
  if (pending_.empty() || !(pointer.pressed || goesOn || released)) return;
  const bool ends =
      released && !byClicks_ && (hasMoved_ || shape == FeatureShape::Point || shape == FeatureShape::Stroke);
  publish(featureOfPending(pointer, scene, ends), scene);
  byClicks_ = byClicks_ || released;
  if (ends) finish();
}

Feature FeatureEditor::featureOfPending(const LandPointer& pointer, const Scene& scene, bool isLast) {
  constexpr double kTolerance = 2.5;  // in points
  constexpr double kThinnest = 0.01;  // of an outline: its area per its length squared
  Feature feature = settingsOf(tool_.value_or(FeatureKind{}));
  const FeatureShape shape = feature.shape();
  if (shape == FeatureShape::Stroke) {
    constexpr double kOfRadius = 0.03;
    const double radius = brushRadiusOf(feature, pointer.layout);
    feature.radius = feature.radius.value_or(std::max(roundedPlace(dvec2(radius), pointer.layout).x, 0.001));
    feature.points = simplified(pending_, kOfRadius * radius);
    return feature;
  }
  feature.points =
      shape == FeatureShape::Point ? Polyline{pending_.front()} : simplified(pending_, kTolerance * metresPerPoint_);
  if (scene.model->sketching) scene.model->sketching->complete(feature, scene.settings);
  if (shape == FeatureShape::Point && pending_.size() > 1) {
    const std::optional<double> chosen = settingsOf(feature.kind).height;
    resize(feature, glm::distance(pending_.front(), pending_.back()));
    if (chosen) feature.height = chosen;
  }
  // A straight drag encloses nothing, and is taken for the diagonal of a rectangle.
  const double length = lengthOf(feature.points);
  if (shape == FeatureShape::Outline && !byClicks_ && areaOf(feature.points) < kThinnest * length * length) {
    const dvec2 a = pending_.front(), b = pending_.back();
    feature.points = isLast ? Polyline{a, {b.x, a.y}, b, {a.x, b.y}} : Polyline();
  }
  return feature;
}

void FeatureEditor::publish(Feature feature, Scene& scene) {
  if (!hasGoodPoints(feature)) return;
  std::vector<Feature>& list = scene.settings.as<Features>().list;
  if (isPublished_ && selected == list.size() - 1) list.pop_back();
  addFeature(scene.settings, std::move(feature));
  selected = list.size() - 1;
  isPublished_ = true;
}

std::vector<FeatureEditor::Handle> FeatureEditor::handlesIn(const Scene& scene, const LandPointer& pointer) const {
  const std::vector<Feature>& list = listedFeatures(scene.settings);
  std::vector<Handle> handles;
  if (tool_ || !selected || *selected >= list.size()) return handles;
  const Feature& feature = list[*selected];
  const Polyline& points = feature.points;
  for (std::size_t i = 0; i < points.size(); ++i) handles.push_back({Handle::Role::Vertex, i, points[i]});
  for (std::size_t i = 1; i < points.size() + (feature.shape() == FeatureShape::Outline ? 1 : 0); ++i) {
    const dvec2 a = points[i - 1], b = points[i % points.size()];
    const std::optional<dvec2> from = pointer.toScreen(a), to = pointer.toScreen(b);
    if (from && to && glm::distance(*from, *to) > 4 * kReach)
      handles.push_back({Handle::Role::Midpoint, i, (a + b) / 2.0});
  }
  if (feature.shape() == FeatureShape::Point && feature.radius)
    handles.push_back({Handle::Role::Radius, 0, points[0] + dvec2(*feature.radius, 0)});
  return handles;
}

std::optional<std::size_t> FeatureEditor::featureUnder(const Scene& scene, const LandPointer& pointer) {
  const std::vector<Feature>& list = listedFeatures(scene.settings);
  std::optional<std::size_t> found;
  double least = kReach;
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (list[i].shape() == FeatureShape::Stroke) continue;
    const Polyline line = list[i].shape() == FeatureShape::Line ? list[i].points : closed(list[i].points);
    for (std::size_t k = 1; k < line.size(); ++k) {
      // Lines lie on the ground, so the point that is nearest there is tried.
      const double along = pointer.place ? NearestPoint(*pointer.place, line[k - 1], line[k]).along : 0;
      const double distance = screenDistance(pointer, glm::mix(line[k - 1], line[k], along));
      if (distance < least) found = i;
      least = std::min(least, distance);
    }
  }
  return found;
}

bool FeatureEditor::grab(const LandPointer& pointer, Scene& scene) {
  const std::vector<Handle> handles = handlesIn(scene, pointer);
  const auto handle =
      std::ranges::min_element(handles, {}, [&](const Handle& each) { return screenDistance(pointer, each.place); });
  const bool onHandle = handle != handles.end() && screenDistance(pointer, handle->place) < kReach;
  if (!onHandle) selected = featureUnder(scene, pointer);
  vertex_ = onHandle && handle->role == Handle::Role::Vertex ? std::optional(handle->index) : std::nullopt;
  if (!selected || !pointer.place) return false;
  grab_ = {onHandle ? std::optional(*handle) : std::nullopt, listedFeatures(scene.settings)[*selected], *pointer.place};
  return true;
}

void FeatureEditor::dragGrabbed(const LandPointer& pointer, Scene& scene) {
  if (!pointer.place || !selected || !grab_) return;
  Feature feature = grab_->before;
  const std::optional<Handle>& handle = grab_->handle;
  const auto moved = [&, by = *pointer.place - grab_->from](dvec2 place) {
    return roundedPlace(place + by, pointer.layout);
  };
  if (!handle) {
    for (dvec2& point : feature.points) point = moved(point);
  } else if (handle->role == Handle::Role::Radius) {
    resize(feature, glm::distance(feature.points[0], moved(handle->place)));
  } else if (handle->role == Handle::Role::Vertex) {
    feature.points[handle->index] = moved(handle->place);
  } else {
    feature.points.insert(feature.points.begin() + static_cast<std::ptrdiff_t>(handle->index), moved(handle->place));
  }
  vertex_.reset();
  if (hasGoodPoints(feature)) scene.settings.as<Features>().list[*selected] = std::move(feature);
}

}  // namespace brownian::ui

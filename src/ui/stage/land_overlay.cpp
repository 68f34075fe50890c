#include "ui/stage/land_overlay.hpp"

#include "core/math/portable_math.hpp"
#include "models/features/brushes.hpp"
#include "models/globe.hpp"
#include "scene/camera_path.hpp"
#include "scene/globe_camera.hpp"
#include "ui/stage/hud.hpp"

namespace brownian::ui {
namespace {

Polyline circleAround(dvec2 centre, double radius) {
  constexpr int kCorners = 48;
  Polyline circle;
  for (int i = 0; i <= kCorners; ++i)
    circle.push_back(centre + radius * portable::unitVector(static_cast<double>(i) / kCorners));
  return circle;
}

void drawDot(vec2 at, float radius, ImU32 colour) {
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  list.AddCircleFilled(im(at), radius + em(0.08F), IM_COL32(10, 12, 16, 220));
  list.AddCircleFilled(im(at), radius, colour);
}

/// A triangle for a summit, or an arrowhead that points along `way`.
void drawTriangle(vec2 at, vec2 way, ImU32 colour) {
  const vec2 ahead = em(0.5F) * way, aside(-ahead.y, ahead.x);
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  list.AddTriangleFilled(im(at + ahead), im(at - 0.7F * ahead + 0.8F * aside), im(at - 0.7F * ahead - 0.8F * aside),
                         colour);
  list.AddTriangle(im(at + ahead), im(at - 0.7F * ahead + 0.8F * aside), im(at - 0.7F * ahead - 0.8F * aside),
                   IM_COL32(10, 12, 16, 220));
}

void drawFeature(const Feature& feature, bool isLit, const LandProjection& land) {
  const ImU32 colour = withAlpha(colourOf(feature.kind), isLit ? 255 : 190);
  const float width = em(isLit ? 0.16F : 0.09F);
  const Polyline& points = feature.points;
  const std::optional<vec2> end = land.toScreen(points.back());
  if (feature.shape() == FeatureShape::Point) {
    if (isLit && feature.radius) land.drawLine(circleAround(points[0], *feature.radius), colour, em(0.07F));
    if (end) drawTriangle(*end, {0, -1}, colour);
    return;
  }
  land.drawLine(feature.shape() == FeatureShape::Outline ? closed(points) : points, colour, width);
  if (feature.kind != FeatureKind::River || !end) return;
  if (const std::optional<vec2> before = land.toScreen(points.rbegin()[1]); before && *before != *end)
    drawTriangle(*end, glm::normalize(*end - *before), colour);
}

std::string offsetText(double metres, const char* forward, const char* backward) {
  return fmt::format("{} {}", lengthText(std::abs(metres)), metres >= 0 ? forward : backward);
}

std::string degreesText(const Sphere& sphere, const SpaceCamera& camera) {
  const dvec2 at = latitudeAndLongitudeOf(sphere.upOf(camera));
  return fmt::format("{:.3f}° {}, {:.3f}° {}", std::abs(at.x), at.x < 0 ? 'S' : 'N', std::abs(at.y),
                     at.y < 0 ? 'W' : 'E');
}

}  // namespace

std::string placeText(dvec2 place) {
  return offsetText(place.x, "east", "west") + ", " + offsetText(place.y, "south", "north");
}

ImU32 colourOf(FeatureKind kind) {
  switch (kind) {
    case FeatureKind::Land: return IM_COL32(255, 244, 200, 255);
    case FeatureKind::Lake:
    case FeatureKind::River: return IM_COL32(110, 205, 255, 255);
    case FeatureKind::Region: return IM_COL32(215, 160, 255, 255);
    case FeatureKind::Range:
    case FeatureKind::Peak: return IM_COL32(255, 170, 90, 255);
    case FeatureKind::Volcano: return IM_COL32(255, 105, 90, 255);
    case FeatureKind::Site:
    case FeatureKind::Road: return IM_COL32(255, 225, 90, 255);
    case FeatureKind::Clearing:
    case FeatureKind::Forest: return IM_COL32(130, 235, 130, 255);
    default: return kPlain;
  }
}

void drawFeatures(Workspace& workspace, const LandProjection& land, const LandPointer& pointer) {
  FeatureEditor& editor = workspace.features;
  const Scene& scene = workspace.session.scene;
  const std::vector<Feature>& list = listedFeatures(scene.settings);
  const std::optional<FeatureKind>& tool = editor.tool();
  const std::optional<std::size_t> hovered =
      tool || pointer.down ? std::nullopt : FeatureEditor::featureUnder(scene, pointer);
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (list[i].shape() != FeatureShape::Stroke || (editor.selected == i && !tool))
      drawFeature(list[i], editor.selected == i || hovered == i, land);
  }
  for (const FeatureEditor::Handle& handle : editor.handlesIn(scene, pointer)) {
    const bool isVertex = handle.role == FeatureEditor::Handle::Role::Vertex;
    if (const std::optional<vec2> at = land.toScreen(handle.place)) {
      drawDot(*at, em(handle.role == FeatureEditor::Handle::Role::Midpoint ? 0.15F : 0.26F),
              isVertex && editor.vertex() == handle.index ? kAccent : IM_COL32_WHITE);
    }
  }
  if (!tool) return;
  const Feature& next = editor.settingsOf(*tool);
  if (next.shape() == FeatureShape::Stroke) {
    if (pointer.place)
      land.drawLine(circleAround(*pointer.place, brushRadiusOf(next, land.layout())), kPlain, em(0.07F));
  } else if (Polyline line = editor.pending(); !line.empty() && next.shape() != FeatureShape::Point) {
    if (pointer.place) line.push_back(*pointer.place);
    land.drawLine(line, colourOf(*tool), em(0.09F));
    if (const std::optional<vec2> first = land.toScreen(line.front())) drawDot(*first, em(0.26F), IM_COL32_WHITE);
  }
}

void drawRegionAndPath(const Workspace& workspace, const LandProjection& land) {
  constexpr int kPathSteps = 300;
  const Scene& scene = workspace.session.drawnScene();
  const dvec2 last = land.extent();
  if (land.isFlat() ? scene.hasEndlessField() : scene.isEndless() && workspace.showsRegionAndPath)
    land.drawLine(Polyline{{0, 0}, {last.x, 0}, last, {0, last.y}, {0, 0}}, kWarm, em(0.1F));
  const CameraPath film{scene.viewpoint().keys};
  if (land.isFlat() || film.keys.empty() || workspace.filmEditor.playing() || !workspace.showsRegionAndPath) return;
  std::vector<dvec3> path;
  for (int step = 0; step <= kPathSteps; ++step)
    path.push_back(film.at(film.seconds() * step / kPathSteps).camera.position);
  land.drawLine(path, kAccent, em(0.12F));
  for (const CameraKey& key : film.keys) {
    const std::optional<vec2> at = land.toScreen(key.camera.position);
    if (!at) continue;
    drawDot(*at, em(0.26F), kAccent);
    caption(*at - vec2(0, em(0.5F)), {0.5F, 1}, fmt::format("{:.3g} s", key.seconds));
  }
}

void drawPosition(const LandProjection& land, Space* space, const Scene& scene, const Area& area) {
  const vec2 corner = area.at({0, 1}) + vec2(em(0.6F), -em(0.6F));
  if (space == nullptr) {
    drawScaleBar(*ImGui::GetBackgroundDrawList(), corner, land.metresPerPoint(), em(9));
    return;
  }
  const std::optional<Sphere> sphere = space->sphere();
  const dvec3 eye = space->camera().position;
  const double exaggeration = scene.look().exaggeration > 0 ? scene.look().exaggeration : 1;
  const double ground = space->groundAt({eye.x, eye.z}) / exaggeration;
  caption(corner, {0, 1},
          fmt::format("{}\nAltitude {}{}", sphere ? degreesText(*sphere, space->camera()) : placeText({eye.x, eye.z}),
                      lengthText(eye.y / exaggeration),
                      std::isfinite(ground) ? fmt::format(", ground {}", lengthText(ground)) : ""));
}

}  // namespace brownian::ui

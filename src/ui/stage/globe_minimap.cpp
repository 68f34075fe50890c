#include "ui/stage/globe_minimap.hpp"

#include "analysis/globe_paints.hpp"
#include "scene/globe_camera.hpp"
#include "ui/stage/hud.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

/// The direction on the picture's axes that shows at a point of the unit disc.
dvec3 fromDisc(dvec2 point) { return {point.x, std::sqrt(std::max(1 - glm::dot(point, point), 0.0)), point.y}; }

/// The choice of the list, if one was just made.
std::optional<int> drawList(const Destination* destination, float width) {
  static const std::vector<std::string> kChoices = [] {
    std::vector<std::string> choices(kLandmarks.size());
    std::ranges::transform(kLandmarks, choices.begin(), &LandmarkWords::label);
    choices.emplace_back("Orbit");
    return choices;
  }();
  std::string shown = "Take me to";
  if (destination != nullptr && destination->kind) shown = kChoices[static_cast<int>(*destination->kind)];
  ImGui::SetNextItemWidth(width);
  return combo("##takeMeTo", shown, kChoices);
}

}  // namespace

void GlobeMinimap::paint(const Look& look, const std::shared_ptr<Globe>& globe) {
  const Chart& chart = globe->chart();
  FieldLayout layout = globe->extent.layout;
  spacing_ = std::ldexp(layout.spacing.x, globe->topLevel());
  const ivec2 half = glm::ceil(dvec2(1, 0.5) * chart.side() / spacing_);
  firstPoint_ = -half;
  layout.size = 2 * half + 1;
  layout.spacing = dvec2(spacing_);
  layout.climate.at = [&](dvec2 metres) {
    return globe->climateAt(chart.directionAt(metres + firstPoint_ * spacing_));
  };
  const Land land{layout, globe->extent.usualRange, look.seaLevel, std::nullopt, [&](const Rect& window) {
                    return HeightField{layout, surfaceOf(*globe, globe->topLevel(), window.moved(-half))};
                  }};
  colours_ = cover::paintGlobe(land, look, layout.size, [](std::string_view, double) {});
  globe_ = globe;
  look_ = look;
  axes_.reset();
}

void GlobeMinimap::project(gl::Device& device, const Chart& chart, dvec2 degrees, int side) {
  constexpr double kUnseenTurn = 0.5;  // in pixels
  constexpr float kGain = 1.35F, kAtLimb = 0.6F;
  const glm::dmat3 axes = compassAxesAt(degrees);
  const auto turnOf = [&](int axis) { return glm::distance((*axes_)[axis], axes[axis]) * side / 2; };
  if (axes_ && picture_.size().x == side && std::max(turnOf(0), turnOf(1)) < kUnseenTurn) return;
  axes_ = axes;
  picture_ =
      gl::Texture(device, "globe's minimap", gl::kByte4, tabulate(ivec2(side), [&](ivec2 p) {
                    const dvec2 point = (2.0 * dvec2(p) + 1.0) / static_cast<double>(side) - 1.0;
                    const double opacity = std::clamp((1 - glm::length(point)) * side / 2, 0.0, 1.0);
                    if (opacity == 0) return Pixel(0);
                    const dvec3 up = fromDisc(point);
                    const vec3 colour = interpolate(chart.placeOf(axes * up) / spacing_ - firstPoint_,
                                                    [&](ivec2 q) { return vec3(colours_.clamped(q)); });
                    return Pixel(glm::min(colour * kGain * glm::mix(kAtLimb, 1.0F, static_cast<float>(up.y)), 255.0F),
                                 255 * opacity);
                  }));
}

void GlobeMinimap::draw(Workspace& workspace, Space& space, vec2 bottomRight) {
  constexpr double kOrbit = 1.7;  // in radii above the ground
  Tour& tour = *space.tour();
  const std::shared_ptr<Globe>& globe = tour.globe();
  const Look& look = workspace.session.drawnScene().look();
  const auto paintedBy = [](const Look& l) {
    return std::tie(l.biome, l.seaLevel, l.temperature, l.rain, l.treeLine, l.snowAltitude, l.snowLine, l.palette);
  };
  if (globe_.lock() != globe || !look_ || (paintedBy(*look_) != paintedBy(look) && !workspace.session.dragging))
    paint(look, globe);
  const Sphere sphere = space.sphere().value();
  const SpaceCamera camera = space.camera();
  const float side = std::round(em(10));
  project(workspace.device, globe->chart(), sphere.degreesOf(camera),
          nearest(side * ImGui::GetIO().DisplayFramebufferScale.x));
  const glm::dmat3 axes = compassAxesAt(sphere.degreesOf(camera));

  beginMinimap(bottomRight, ImGuiWindowFlags_NoBackground);
  const vec2 middle = fromIm(ImGui::GetCursorScreenPos()) + side / 2;
  ImGui::Image(im(picture_), im(vec2(side)));
  const dvec2 mouse = (fromIm(ImGui::GetMousePos()) - middle) / (side / 2);
  std::optional<Destination> chosen;
  if (ImGui::IsItemClicked() && glm::length(mouse) < 1) chosen = {axes * fromDisc(mouse)};
  const bool marks = ImGui::IsItemClicked(ImGuiMouseButton_Right);
  tooltip("Click to fly there. Right-click to make the land below the camera the place that exports take.");
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddCircle(im(middle), side / 2, IM_COL32(170, 200, 240, 170), 0, em(0.09F));
  const Destination* destination = workspace.navigator.mode == CameraMode::Autopilot ? tour.destination() : nullptr;
  if (destination != nullptr) {
    const dvec3 there = destination->direction * axes;
    const vec2 onDisc = there.y > 0 ? vec2(there.x, there.z) : glm::normalize(vec2(there.x, there.z) + 1e-9F);
    list.AddCircle(im(middle + onDisc * side / 2.0F), em(0.3F), kWarm, 0, em(0.12F));
  }
  drawCameraMark(list, middle, camera.heading);
  const std::optional<int> choice = drawList(destination, side);
  ImGui::End();

  // Outside the window, since a search may throw.
  if (marks) return workspace.takePlaceBelow();
  if (choice == std::ssize(kLandmarks)) {
    chosen = {axes[1], std::nullopt, kOrbit * sphere.radius};
  } else if (choice) {
    const auto kind = static_cast<Landmark>(*choice);
    const std::optional<dvec3> found = globe->find(kind, axes[1]);
    if (!found)
      return workspace.session.tell(
          fmt::format("This planet has no {} to find; try another seed.", kLandmarks[*choice].name));
    chosen = {*found, kind};
  }
  if (!chosen) return;
  workspace.filmEditor.stop();
  tour.headFor(*chosen);
  workspace.navigator.mode = CameraMode::Autopilot;
}

}  // namespace brownian::ui

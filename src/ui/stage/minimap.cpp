#include "ui/stage/minimap.hpp"

#include "ui/stage/hud.hpp"
#include "ui/state/region_camera.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {

void Minimap::draw(Workspace& workspace, Space& space, vec2 bottomRight) {
  if (space.tour() != nullptr) return globe_.draw(workspace, space, bottomRight);
  Scene map = workspace.session.drawnScene();
  Work* finite = workspace.session.shown();
  SpaceCamera camera = space.camera();
  if (std::exchange(model_, map.model) != map.model) zoom_ = 1;
  const dvec2 eye(camera.position.x, camera.position.z);
  // It moves on only when the camera nears its edge, and not while a region is being marked.
  const auto recentre = [&](dvec2 span) {
    constexpr double kOffCentre = 0.2;
    const dvec2 away = glm::abs(eye - centre_) / span;
    if (!markedFrom_ && std::max(away.x, away.y) > kOffCentre) centre_ = eye;
  };
  if (finite == nullptr) {
    zoom_ = std::max(zoom_, kEndlessSpan / EndlessOverview::kWidest);
    endlessSpacing_ = RegionPlace(map).spacing;
    recentre(kEndlessSpan / zoom_ * endlessSpacing_);
    overview_.follow(map, centre_ / endlessSpacing_, dvec2(kEndlessSpan / zoom_));
  }
  Drawable& drawable = finite != nullptr ? finite->drawable() : overview_.drawable();
  const FieldLayout layout = std::get<DeviceField>(drawable.onDevice().kind).layout;
  const dvec2 origin = finite != nullptr ? dvec2(0) : overview_.corner() / overview_.step();
  FlatCamera shown{centre_ / layout.spacing - origin, dvec2(kEndlessSpan / zoom_ / overview_.step())};
  if (finite != nullptr) {
    zoom_ = std::max(zoom_, 1.0);
    shown.span = dvec2(layout.size) / zoom_;
    recentre(shown.span * layout.spacing);
    const dvec2 middle = dvec2(layout.size - 1) / 2.0, room = (dvec2(layout.size) - shown.span) / 2.0;
    shown.centre = glm::clamp(centre_ / layout.spacing, middle - room, middle + room);
  }
  map.look().view = FieldView::Map;
  map.viewpoint() = {.flat = shown};
  const float side = std::round(em(10));
  const gl::Target& picture = viewer_.draw(
      {.scene = map, .drawable = &drawable, .size = ivec2(nearest(side * ImGui::GetIO().DisplayFramebufferScale.x))});

  beginMinimap(bottomRight);
  const dvec2 corner = fromIm(ImGui::GetCursorScreenPos());
  showTexture(picture.colour(), vec2(side));
  const FlatMapping& mapping = *viewer_.view()->flat();
  const auto toScreen = [&](dvec2 metres) {
    return im(corner + mapping.toPixel(metres / layout.spacing - origin) * (side / mapping.size.x));
  };
  const dvec2 mouse =
      (mapping.toWorld((dvec2(fromIm(ImGui::GetMousePos())) - corner) * (mapping.size.x / side)) + origin) *
      layout.spacing;
  const Region& region = map.model->region;
  const bool editable = map.model == workspace.session.scene.model;

  const bool jumps = editable && ImGui::IsItemClicked(ImGuiMouseButton_Left);
  if (ImGui::IsItemClicked(ImGuiMouseButton_Right) && finite == nullptr && editable) markedFrom_ = mouse;
  if (!ImGui::IsMouseDown(ImGuiMouseButton_Right) || !editable) markedFrom_.reset();
  if (markedFrom_ && *markedFrom_ != mouse) {
    const dvec2 first = glm::round(glm::min(*markedFrom_, mouse) / endlessSpacing_);
    const dvec2 size = glm::round(glm::abs(mouse - *markedFrom_) / endlessSpacing_) + 1.0;
    workspace.setCamera(camera);
    workspace.edit([&](Scene& scene) {
      for (const auto& [member, value] : {std::pair(region.origin, first), std::pair(region.size, size)}) {
        const dvec2 range = map.parameterOf(member).range;
        member.in(scene.settings) = glm::clamp(value, range.x, range.y);
      }
    });
  }
  constexpr double kMostZoom = 16, kZoomPerNotch = 1.41421356;
  if (ImGui::IsItemHovered()) zoom_ = std::min(zoom_ * std::pow(kZoomPerNotch, ImGui::GetIO().MouseWheel), kMostZoom);
  tooltip(finite != nullptr
              ? "Click to go there, and turn the wheel to zoom."
              : "Click to go there, and turn the wheel to zoom. Right-drag to mark the region that exports take.");

  ImDrawList& list = *ImGui::GetWindowDrawList();
  if (finite == nullptr) {
    const dvec2 first = region.origin.in(map.settings);
    list.AddRect(toScreen(first * endlessSpacing_),
                 toScreen((first + dvec2(region.size.in(map.settings))) * endlessSpacing_), kWarm, 0, 0, em(0.1F));
  }
  drawCameraMark(list, fromIm(toScreen(eye)), camera.heading);
  drawScaleBar(list, vec2(corner) + vec2(em(0.2F), side - em(0.2F)),
               mapping.unitsPerPixel.x * layout.spacing.x * mapping.size.x / side, side / 2.5F);
  ImGui::End();

  // Outside the window, since asking for a height may throw.
  if (jumps) {
    const double above = camera.position.y - space.groundAt({camera.position.x, camera.position.z});
    const double ground = space.groundAt(mouse);
    camera.position = {
        mouse.x, std::isfinite(ground) ? ground + std::min(above, space.extent() / 10) : camera.position.y, mouse.y};
    workspace.setCamera(camera);
    if (workspace.navigator.mode == CameraMode::Orbit) workspace.navigator.mode = CameraMode::Fly;
  }
}

}  // namespace brownian::ui

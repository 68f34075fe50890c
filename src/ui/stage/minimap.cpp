#include "ui/stage/minimap.hpp"

#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {

void Minimap::followEndless(const Scene& scene, dvec3 camera) {
  const auto wantedCorner = [&] {
    return ivec2(dvec2(camera.x, camera.z) / spacing_ / double{1 << kLevel}) - kSide / 2;
  };
  const ivec2 away = glm::abs(wantedCorner() - corner_);
  if (overviewScene_ && overviewScene_->sameField(scene) && (markedFrom_ || max(away.x, away.y) < kSide / 5)) return;
  const std::unique_ptr<EndlessField> endless = scene.model->endless(scene.settings, Backend::Cpu);
  spacing_ = endless->extent.layout.spacing;
  corner_ = wantedCorner();
  HeightField field = overviewOf(*endless, kLevel, Rect::at(corner_, ivec2(kSide)));
  overview_ = std::make_unique<Drawable>(device_, std::make_unique<FinishedRun>(std::move(field)));
  overviewScene_ = scene;
}

void Minimap::draw(Workspace& workspace, Space& space, vec2 bottomRight) {
  Scene map = workspace.session.drawnScene();
  Work* finite = workspace.session.shown();
  SpaceCamera camera = space.camera();
  if (finite == nullptr) followEndless(map, camera.position);
  Drawable& drawable = finite != nullptr ? finite->drawable() : *overview_;
  const FieldLayout layout = std::get<DeviceField>(drawable.onDevice().kind).layout;
  map.look().view = FieldView::Map;
  map.viewpoint() = {.flat = FlatCamera{dvec2(layout.size - 1) / 2.0, layout.size}};
  const float side = std::round(em(10));
  const gl::Target& picture = viewer_.draw(
      {.scene = map, .drawable = &drawable, .size = ivec2(nearest(side * ImGui::GetIO().DisplayFramebufferScale.x))});

  ImGui::SetNextWindowPos(im(bottomRight - em(0.6F)), ImGuiCond_Always, {1, 1});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(vec2(em(0.2F))));
  ImGui::Begin("##minimap", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PopStyleVar();
  const dvec2 corner = fromIm(ImGui::GetCursorScreenPos());
  showTexture(picture.colour(), vec2(side));
  const FlatMapping& mapping = *viewer_.view()->flat();
  const dvec2 origin = finite != nullptr ? ivec2(0) : corner_;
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
    const dvec2 first = glm::round(glm::min(*markedFrom_, mouse) / spacing_);
    const dvec2 size = glm::round(glm::abs(mouse - *markedFrom_) / spacing_) + 1.0;
    workspace.setCamera(camera);
    workspace.edit([&](Scene& scene) {
      for (const auto& [member, value] : {std::pair(region.origin, first), std::pair(region.size, size)}) {
        const dvec2 range = map.parameterOf(member).range;
        member.in(scene.settings) = glm::clamp(value, range.x, range.y);
      }
    });
  }
  tooltip(finite != nullptr ? "Click to go there."
                            : "Click to go there. Right-drag to mark the region that exports take.");

  ImDrawList& list = *ImGui::GetWindowDrawList();
  if (finite == nullptr) {
    const dvec2 first = region.origin.in(map.settings);
    list.AddRect(toScreen(first * spacing_), toScreen((first + dvec2(region.size.in(map.settings))) * spacing_), kWarm,
                 0, 0, em(0.1F));
  }
  const vec2 here = fromIm(toScreen({camera.position.x, camera.position.z}));
  const auto towards = [&](double aside, float length) {
    const dvec3 way = directionOf(camera.heading + aside, 0);
    return im(here + vec2(way.x, way.z) * em(length));
  };
  list.AddTriangleFilled(im(here), towards(-32, 1.7F), towards(32, 1.7F), IM_COL32(255, 255, 255, 110));
  list.AddCircleFilled(im(here), em(0.28F), IM_COL32(0, 0, 0, 200));
  list.AddCircleFilled(im(here), em(0.2F), IM_COL32_WHITE);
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

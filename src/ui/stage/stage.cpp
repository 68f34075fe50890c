#include "ui/stage/stage.hpp"

#include "ui/stage/hud.hpp"
#include "ui/stage/land_overlay.hpp"
#include "ui/state/region_camera.hpp"

namespace brownian::ui {
namespace {

float pixelsPerPoint() { return ImGui::GetIO().DisplayFramebufferScale.x; }

}  // namespace

Pointer Stage::pointer() const {
  const ImGuiIO& io = ImGui::GetIO();
  const dvec2 mouse = ImGui::IsMousePosValid() ? fromIm(io.MousePos) * pixelsPerPoint() : vec2(-1);
  const auto under = std::ranges::find_if(panes_, [&](const Pane& pane) { return pane.pixels.contains(mouse); });
  const bool over = under != panes_.end() && !io.WantCaptureMouse;
  const bool anyClick = ImGui::IsMouseClicked(0) || ImGui::IsMouseClicked(1) || ImGui::IsMouseClicked(2);
  return {.place = mouse - dvec2((under != panes_.end() ? *under : panes_.front()).pixels.low),
          .moved = anyClick ? vec2(0) : fromIm(io.MouseDelta) * pixelsPerPoint(),
          .wheel = over ? io.MouseWheel : 0,
          .over = over,
          .clicked = over && ImGui::IsMouseClicked(ImGuiMouseButton_Left),
          .dragging = grabbed_[0],
          .draggingOther = grabbed_[1] || grabbed_[2],
          .pixelsPerPoint = pixelsPerPoint() * ImGui::GetFontSize() / 16};
}

LandPointer Stage::landPointer() const {
  const Pointer mouse = pointer();
  const bool counts = (mouse.over || mouse.dragging) && ImGui::IsMousePosValid();
  const vec2 screen = counts ? fromIm(ImGui::GetMousePos()) : vec2(-1e6);
  const double scale = ImGui::GetFontSize() / 16;
  return {.screen = dvec2(screen) / scale,
          .place = counts ? land_.placeAt(screen) : std::nullopt,
          .pressed = mouse.clicked,
          .down = mouse.dragging,
          .toScreen =
              [this, scale](dvec2 place) {
                const std::optional<vec2> shown = land_.toScreen(place);
                return shown ? std::optional(dvec2(*shown) / scale) : std::nullopt;
              },
          .layout = land_.layout()};
}

bool Stage::editFeatures() {
  FeatureEditor& editor = workspace_.features;
  if (!showsLand_ || !editor.isOpen || !workspace_.session.scene.needsRun()) return false;
  const LandPointer mouse = landPointer();
  bool used = editor.tool().has_value();
  if (mouse.down || ImGui::IsMouseReleased(ImGuiMouseButton_Left))
    workspace_.edit([&](Scene& scene) { used = editor.update(mouse, scene); });
  // Or an automatic camera would follow the land, and slide under the mouse.
  if (used && mouse.pressed && view()->space() != nullptr) workspace_.setCamera(view()->space()->camera());
  return used;
}

void Stage::drawOverLand(const Area& area) {
  Session& session = workspace_.session;
  const Scene& scene = session.drawnScene();
  showsLand_ = workspace_.panels && !session.debug && scene.model->kind == Kind::HeightField && showsScene();
  if (!showsLand_) return;
  // In 3D a projection costs a copy of the heights.
  const bool projects =
      !scene.isGlobe() && (workspace_.features.isOpen || workspace_.showsRegionAndPath || view()->flat() != nullptr);
  if (projects) land_.follow(session, *view(), area, grabbed_[0]);
  ImGui::GetBackgroundDrawList()->PushClipRect(im(area.corner), im(area.at({1, 1})));
  if (projects) drawRegionAndPath(workspace_, land_);
  if (projects && workspace_.features.isOpen) drawFeatures(workspace_, land_, landPointer());
  drawPosition(land_, view()->space(), scene, area);
  ImGui::GetBackgroundDrawList()->PopClipRect();
}

bool Stage::showsScene() const {
  const Scene& scene = workspace_.session.scene;
  return drawnModel_ == scene.model && drawnInWorld_ == usesWorldCoordinates(scene);
}

void Stage::steer(const Steering& steering, double elapsed) {
  Session& session = workspace_.session;
  if (view() == nullptr || picture() == nullptr || !showsScene()) return;
  for (int button = 0; button < 3; ++button)
    grabbed_[button] =
        ImGui::IsMouseDown(button) && (grabbed_[button] || (ImGui::IsMouseClicked(button) && pointer().over));
  Work* work = session.shown();
  Pointer mouse = pointer();
  if (editFeatures()) {
    // The right button then does what the left would, and the middle one still pans.
    mouse.dragging = grabbed_[1];
    mouse.draggingOther = grabbed_[2];
  }
  if (const FlatMapping* mapping = view()->flat()) {
    const bool editable = work != nullptr && work->scene.model == drawnModel_;
    bool used = false;
    if (!pointer().dragging) {
      workspace_.tools.release();
    } else if (editable) {
      workspace_.edit([&](Scene& scene) { used = workspace_.tools.drag(*mapping, work->run(), pointer(), scene); });
    }
    if (!used)
      session.document.move([&](Viewpoint& viewpoint, Light&) { Navigator::steer(*mapping, mouse, viewpoint); });
  } else {
    session.document.move([&](Viewpoint& viewpoint, Light& light) {
      if (workspace_.navigator.steer(*view()->space(), steering, mouse, elapsed, viewpoint))
        workspace_.filmEditor.stop();
      workspace_.filmEditor.update(viewpoint, light, elapsed, session.scene.isGlobe());
    });
  }
}

void Stage::keepPanes(std::size_t count) {
  const Backend backend = workspace_.session.backend;
  // Views average over frames, so two look alike only if they start together.
  if (std::exchange(backend_, backend) != backend || panes_.size() != count) panes_.clear();
  while (panes_.size() < count) panes_.push_back({std::make_unique<Viewer>(workspace_.device, backend_)});
}

void Stage::drawPane(Pane& pane, const Rect& pixels, Frame frame, float side) {
  frame.size = glm::max(pixels.size(), 1);
  pane.pixels = pixels;
  pane.picture = nullptr;
  pane.picture = &pane.viewer->draw(frame);
  const FlatMapping* mapping = pane.viewer->view()->flat();
  const Pointer mouse = pointer();
  const bool roomForBoth = static_cast<float>(pixels.size().x) > em(44) * pixelsPerPoint() ||
                           workspace_.debugLayout == DebugLayout::SideBySide;
  if (mapping == nullptr || !mouse.over || (side == 0 && !roomForBoth)) return;
  const vec2 margin(em(0.6F), em(workspace_.session.debug ? 3.2F : 2));
  const vec2 low = vec2(pixels.low) / pixelsPerPoint() + margin;
  const vec2 high = vec2(pixels.high) / pixelsPerPoint() - margin;
  const dvec2 place = mapping->toWorld(mouse.place);
  std::string text = pane.viewer->view()->describe(frame, place);
  if (showsLand_ && land_.isFlat())
    text = placeText(place * land_.layout().spacing) + (text.empty() ? "" : "; ") + text;
  caption({glm::mix(low.x, high.x, side), high.y}, {side, 1}, text);
}

void Stage::drawComparison(const Rect& pixels, const Frame& frame) {
  Session& session = workspace_.session;
  Scene scene = frame.scene;
  scene.look().trails = false;
  const Frame own = showing(frame, scene, frame.drawable);
  Work* reference = session.reference();
  if (workspace_.debugLayout == DebugLayout::Difference) {
    if (!difference_) difference_.emplace(workspace_.device);
    keepPanes(1);
    return drawPane(panes_[0], pixels, difference_->of(session, own), 1);
  }
  const bool halves = workspace_.debugLayout == DebugLayout::SideBySide;
  const ivec2 size(halves ? pixels.size().x / 2 - 1 : pixels.size().x, pixels.size().y);
  const bool both = reference != nullptr && reference->scene.model == scene.model;
  keepPanes(both ? 2 : 1);
  drawPane(panes_[0], Rect::at(pixels.high - size, size), own, 1);
  if (!both) return;
  // An automatic camera follows its result, and would hide a difference in size.
  if (const FlatMapping* mapping = view()->flat()) scene.viewpoint().flat = mapping->camera;
  if (const Space* space = view()->space()) scene.viewpoint().space = space->camera();
  drawPane(panes_[1], Rect::at(pixels.low, size), showing(frame, scene, &reference->drawable()), 0);
}

void Stage::draw(const Area& area, double time, double elapsed) {
  Session& session = workspace_.session;
  if (!session.hasPicture()) return;
  Work* work = session.shown();
  const Rect pixels{area.corner * pixelsPerPoint(), area.at({1, 1}) * pixelsPerPoint()};
  const Frame frame{.scene = session.drawnScene(),
                    .drawable = work != nullptr ? &work->drawable() : nullptr,
                    .quality = workspace_.drawnQuality,
                    .time = time,
                    .elapsed = elapsed,
                    .textScale = pixelsPerPoint() * ImGui::GetFontSize() / 16,
                    .overlay = workspace_.overlay,
                    .mask = workspace_.showsMask && workspace_.panels ? session.maskPreview().overlay() : MaskOverlay{},
                    .draftStep = work != nullptr ? work->draftStep.value_or(1) : 1,
                    .showsBeyondRegion = !session.debug,
                    .hidesPlots = session.debug || (workspace_.measuring && workspace_.panels),
                    .trailFraction = session.trailFraction()};
  if (session.debug && work != nullptr) {
    drawComparison(pixels, frame);
  } else {
    difference_.reset();
    keepPanes(1);
    drawPane(panes_[0], pixels, frame, 1);
  }
  drawnModel_ = frame.scene.model;
  drawnInWorld_ = usesWorldCoordinates(frame.scene);
  drawOverLand(area);
}

void Stage::present(int windowHeight) const {
  for (const Pane& pane : panes_) {
    if (pane.picture == nullptr || pane.pixels.empty()) continue;
    const Rect area = Rect::at({pane.pixels.low.x, windowHeight - pane.pixels.high.y}, pane.pixels.size());
    Rect clip = area;
    if (&pane != panes_.data() && workspace_.debugLayout == DebugLayout::Wipe)
      clip.high.x = area.low.x + nearest(static_cast<double>(workspace_.wipe) * area.size().x);
    pane.picture->present(area, clip);
  }
}

}  // namespace brownian::ui

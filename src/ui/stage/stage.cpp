#include "ui/stage/stage.hpp"

#include "ui/stage/hud.hpp"

namespace brownian::ui {
namespace {

float pixelsPerPoint() { return ImGui::GetIO().DisplayFramebufferScale.x; }

std::string gpuTitle(const Work& work) {
  std::string title = fmt::format("gpu: {:.1f} ms", 1000 * work.seconds());
  const std::vector<std::string> parts = partsOnCpu(*work.scene.model, work.scene.settings);
  if (!parts.empty()) title += ", partly on the CPU";
  for (const std::string& part : parts) title += "\n" + part;
  return title;
}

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

void Stage::steer(const Steering& steering, double elapsed) {
  Session& session = workspace_.session;
  if (view() == nullptr || picture() == nullptr || drawnModel_ != session.scene.model) return;
  for (int button = 0; button < 3; ++button)
    grabbed_[button] =
        ImGui::IsMouseDown(button) && (grabbed_[button] || (ImGui::IsMouseClicked(button) && pointer().over));
  Work* work = session.shown();
  if (const FlatMapping* mapping = view()->flat()) {
    const bool editable = work != nullptr && work->scene.model == drawnModel_;
    if (editable && workspace_.tools.use(*mapping, work->run(), pointer(), session.scene)) return;
    Navigator::steer(*mapping, pointer(), session.scene.viewpoint());
  } else {
    if (workspace_.navigator.steer(*view()->space(), steering, pointer(), elapsed, session.scene.viewpoint()))
      workspace_.director.stop();
    workspace_.director.update(session.scene, elapsed);
  }
}

void Stage::drawPane(Pane& pane, Frame frame) {
  frame.size = glm::max(pane.pixels.size(), 1);
  pane.picture = nullptr;
  pane.picture = &pane.viewer->draw(frame);
  const FlatMapping* mapping = pane.viewer->view()->flat();
  const Pointer mouse = pointer();
  if (mapping == nullptr || !mouse.over) return;
  const vec2 corner = vec2(pane.pixels.high) / pixelsPerPoint() - vec2(em(0.6F), em(panes_.size() > 1 ? 4.6F : 2));
  caption(corner, {1, 1}, pane.viewer->view()->describe(frame, mapping->toWorld(mouse.place)));
}

Feed* Stage::differenceField() {
  Session& session = workspace_.session;
  if (!session.comparison() || session.drawnScene().model->kind != Kind::HeightField) return nullptr;
  if (std::exchange(differenceVersion_, session.shown()->feed().version()) != session.shown()->feed().version()) {
    const auto& a = std::get<HeightField>(session.reference()->run().result());
    const auto& b = std::get<HeightField>(session.shown()->run().result());
    HeightField gap{a.layout, tabulate(a.layout.size, [&](ivec2 p) { return std::abs(a.samples[p] - b.samples[p]); })};
    gap.layout.unitRange = false;
    difference_ = std::make_unique<Feed>(workspace_.device, std::make_unique<FinishedRun>(std::move(gap)));
  }
  return difference_.get();
}

void Stage::drawComparison(const Frame& frame) {
  Session& session = workspace_.session;
  const std::optional<Comparison>& comparison = session.comparison();
  Scene flat = frame.scene;
  flat.look().view = FieldView::Map;
  flat.look().trails = false;
  Scene muted = flat;
  Feed* gap = differenceField();
  muted.look().palette = gap != nullptr ? "0:#14171f,0.0001:#7a1d3a,0.5:#f0503c,1:#ffe9a0" : "#343a48,#4c5466";
  if (gap != nullptr) muted.look().hillshade = 0;
  std::span<const dvec3> places = comparison ? std::span(comparison->places) : std::span<const dvec3>();
  if (gap != nullptr && !places.empty()) places = places.first(1);

  const auto show = [&](Pane& pane, const Scene& scene, Feed* feed, std::span<const dvec3> marks,
                        const std::string& title) {
    if (feed != nullptr)
      drawPane(pane, {.scene = scene,
                      .feed = feed,
                      .quality = frame.quality,
                      .time = frame.time,
                      .textScale = frame.textScale,
                      .highlights = marks});
    if (feed == nullptr) pane.picture = nullptr;
    caption(
        vec2(pane.pixels.low.x + pane.pixels.size().x / 2, pane.pixels.low.y) / pixelsPerPoint() + vec2(0, em(0.6F)),
        {0.5F, 0}, title, kPlain, 1, static_cast<float>(pane.pixels.size().x) / pixelsPerPoint() - em(2));
  };
  Work* reference = session.reference();
  if (reference != nullptr && reference->scene.model != flat.model) reference = nullptr;
  const bool agree = comparison && comparison->mismatches == 0;
  // The GPU's pane comes first, for steering, but stands in the middle.
  show(panes_[0], flat, frame.feed, {}, gpuTitle(*session.shown()));
  show(panes_[1], flat, reference != nullptr ? &reference->feed() : nullptr, {},
       reference != nullptr ? fmt::format("reference: {:.1f} ms", 1000 * reference->seconds()) : "reference: working");
  show(panes_[2], muted, gap != nullptr ? gap : frame.feed, places, "difference");
  std::string verdict = "Comparing...";
  if (comparison)
    verdict = fmt::format("{} mismatches in {} values{}", comparison->mismatches, comparison->compared,
                          agree ? ": bit-identical" : ". First: " + comparison->first);
  caption(vec2(panes_[0].pixels.low.x + panes_[0].pixels.size().x / 2, panes_[0].pixels.high.y) / pixelsPerPoint() -
              vec2(0, em(0.8F)),
          {0.5F, 1}, verdict, comparison ? (agree ? kGood : kBad) : kWarm);
}

void Stage::draw(vec2 corner, vec2 size, double time, double elapsed) {
  Session& session = workspace_.session;
  if (!session.hasPicture()) return;
  Work* work = session.shown();
  const std::size_t count = session.debug && work != nullptr ? 3 : 1;
  if (std::exchange(backend_, session.backend) != session.backend || panes_.size() != count) panes_.clear();
  while (panes_.size() < count) panes_.push_back({std::make_unique<Viewer>(workspace_.device, backend_)});
  const Rect area{corner * pixelsPerPoint(), (corner + size) * pixelsPerPoint()};
  const int width = area.size().x / static_cast<int>(count);
  constexpr std::array kColumns{1, 0, 2};
  for (std::size_t i = 0; i < count; ++i) {
    panes_[i].pixels =
        count == 1 ? area : Rect::at(area.low + ivec2(kColumns[i] * width, 0), {width - 2, area.size().y});
  }
  const Frame frame{.scene = session.drawnScene(),
                    .feed = work != nullptr ? &work->feed() : nullptr,
                    .quality = workspace_.drawnQuality,
                    .time = time,
                    .elapsed = elapsed,
                    .textScale = pixelsPerPoint() * ImGui::GetFontSize() / 16,
                    .overlay = workspace_.overlay,
                    .trailShare = session.trailShare()};
  count == 1 ? drawPane(panes_[0], frame) : drawComparison(frame);
  drawnModel_ = frame.scene.model;
}

void Stage::present(int windowHeight) const {
  for (const Pane& pane : panes_) {
    const Rect& p = pane.pixels;
    if (pane.picture != nullptr && !p.empty())
      pane.picture->present({{p.low.x, windowHeight - p.high.y}, {p.high.x, windowHeight - p.low.y}});
  }
}

}  // namespace brownian::ui

#include "ui/panels/debug_controls.hpp"

#include "ui/stage/hud.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

std::string titleOf(const Work& work) {
  std::string title = fmt::format("{}: {:.1f} ms", nameOf(work.backend), 1000 * work.seconds());
  if (work.backend != Backend::Gpu) return title;
  const std::vector<std::string> parts = partsOnCpu(*work.scene.model, work.scene.settings);
  if (!parts.empty()) title += ", partly on the CPU";
  for (const std::string& part : parts) title.append("\n").append(part);
  return title;
}

void drawWipe(float& fraction, const Area& area) {
  const float radius = em(0.8F);
  const vec2 centre = glm::round(area.at({fraction, 0.5F}));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
  beginDocked("##wipe", {{centre.x - radius, area.corner.y}, {2 * radius, area.size.y}},
              ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoScrollbar);
  ImGui::PopStyleVar(2);
  ImGui::InvisibleButton("##line", {2 * radius, std::max(area.size.y, 1.0F)});
  const bool lit = ImGui::IsItemHovered() || ImGui::IsItemActive();
  if (lit) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  if (ImGui::IsItemActive() && area.size.x > 2 * radius) {
    fraction = std::clamp(ImGui::GetIO().MousePos.x - area.corner.x, radius, area.size.x - radius) / area.size.x;
  }
  ImGui::End();
  const vec2 knob = glm::round(area.at({fraction, 0.5F}));
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  const ImU32 colour = lit ? kAccent : kPlain;
  list.AddRectFilled({knob.x - 1, area.corner.y}, {knob.x + 1, area.corner.y + area.size.y}, colour);
  list.AddCircleFilled(im(knob), radius, colour);
  for (const float side : {-radius, radius}) {
    list.AddTriangleFilled(im(knob + side * vec2(0.7F, 0)), im(knob + side * vec2(0.2F, 0.4F)),
                           im(knob + side * vec2(0.2F, -0.4F)), ImGui::GetColorU32(ImGuiCol_WindowBg));
  }
}

}  // namespace

void drawDebugBar(Workspace& workspace, Area& area) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ImGui::GetStyle().WindowPadding.x, em(0.3125F)});
  beginDocked("##debug", area.takeTop(ImGui::GetFrameHeight() + em(0.625F)), ImGuiWindowFlags_NoScrollbar);
  ImGui::PopStyleVar();
  const bool roomy = area.size.x > em(38);
  const std::vector<std::string> layouts = roomy ? std::vector<std::string>{"wipe", "side by side", "difference"}
                                                 : std::vector<std::string>{"wipe", "both", "diff"};
  if (const auto layout = segments(layouts, static_cast<int>(workspace.debugLayout), 0, em(roomy ? 18 : 9.5F)))
    workspace.debugLayout = static_cast<DebugLayout>(*layout);
  ImGui::SameLine(0, em(roomy ? 1.5F : 0.7F));
  if (roomy) {
    ImGui::TextDisabled("reference against");
    ImGui::SameLine();
  }
  if (const auto other =
          segments({"cpu", "gpu"}, workspace.session.wantedBackend() == Backend::Gpu ? 1 : 0, 0, em(roomy ? 7 : 6)))
    workspace.choose(*other == 1 ? Backend::Gpu : Backend::Cpu);
  if (closeButton()) workspace.session.debug = false;
  ImGui::End();
}

void drawDebugLabels(Workspace& workspace, const Area& area) {
  Session& session = workspace.session;
  if (session.shown() == nullptr) return;
  const float margin = em(0.6F);
  const float width = area.size.x / 2 - em(3);
  const Work* reference = session.reference();
  if (workspace.debugLayout == DebugLayout::Wipe && reference != nullptr) drawWipe(workspace.wipe, area);
  caption(area.corner + margin, {0, 0}, reference != nullptr ? titleOf(*reference) : "reference: working", kPlain, 1,
          width);
  caption(area.at({1, 0}) + vec2(-margin, margin), {1, 0}, titleOf(*session.shown()), kPlain, 1, width);

  const vec2 foot = area.at({0.5F, 1}) - vec2(0, em(0.8F));
  if (const std::optional<Comparison>& found = session.comparison()) {
    const bool agree = found->mismatches == 0;
    caption(foot, {0.5F, 1},
            fmt::format("{} mismatches in {} values{}", found->mismatches, found->compared,
                        agree ? ": bit-identical" : ". First: " + found->first),
            agree ? kGood : kBad, 1, area.size.x - em(3));
  } else {
    caption(foot, {0.5F, 1}, "Comparing...", kWarm);
  }
}

}  // namespace brownian::ui

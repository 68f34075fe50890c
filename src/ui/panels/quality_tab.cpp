#include "ui/panels/quality_tab.hpp"

#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

void drawEffects(Workspace& workspace) {
  constexpr std::array kHelps{"Detail between the samples: crags, stones, turf and waves",
                              "How far trees, shrubs and boulders are drawn",
                              "How many blades stand, and how far",
                              "Those of plants; low quality has none",
                              "Clouds and mist; from medium up, clouds have volume",
                              "Of the land and the plants; low quality has none"};
  for (int i = 0; i < std::ssize(kEffects); ++i) {
    const auto effect = static_cast<Effect>(i);
    std::string label = kEffects[i];
    label[0] = static_cast<char>(std::toupper(label[0]));
    rowLabel(label, fmt::format("{}. This is the most that it may have; the quality gives it {}.", kHelps[i],
                                kLevels[static_cast<int>(workspace.drawnQuality.levelOf(effect))]));
    ImGui::PushID(i);
    if (const auto level = segments({"off", "low", "med", "high"}, static_cast<int>(workspace.effects[effect])))
      workspace.effects[effect] = static_cast<Level>(*level);
    ImGui::PopID();
  }
}

void drawTimes(Workspace& workspace) {
  const gl::Device& device = workspace.device;
  remark(device.name() + (device.isSoftware() ? ", in software" : ""));
  const auto line = [](const std::string& name, const std::string& value) {
    ImGui::TextDisabled("%s", name.c_str());
    ImGui::SameLine(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(value.c_str()).x);
    ImGui::TextUnformatted(value.c_str());
  };
  line("Drawn at", fmt::format("{}, {:.0f}%", kDetails[static_cast<int>(workspace.drawnQuality.detail)],
                               100 * workspace.drawnQuality.scale));
  line("Frame", fmt::format("{:.1f} ms", 1000 * workspace.frameSeconds));
  if (const Work* work = workspace.session.shown())
    line("Generation so far", fmt::format("{:.1f} ms", 1000 * work->seconds()));
  for (const auto& [pass, milliseconds] : device.timers.milliseconds())
    line("   " + pass, fmt::format("{:.2f} ms", milliseconds));
}

}  // namespace

void drawQualityTab(Workspace& workspace, bool landscape) {
  rowLabel("Backend", "Where the model runs. All three give the same bits, as debug mode (F2) shows.");
  if (const auto pressed = segments({"ref", "cpu", "gpu"}, static_cast<int>(workspace.session.wantedBackend())))
    workspace.choose(static_cast<Backend>(*pressed));
  std::optional<Detail>& quality = workspace.quality;
  rowLabel("Quality", "Auto changes detail, effects and render scale to hold the frame rate.");
  if (const auto picked = combo("##quality", quality ? kDetails[static_cast<int>(*quality)] : "auto", kDetailsOrAuto))
    quality = *picked > 0 ? std::optional(static_cast<Detail>(*picked - 1)) : std::nullopt;
  if (landscape) {
    heading("Effects");
    drawEffects(workspace);
  }
  heading("Times");
  drawTimes(workspace);
}

}  // namespace brownian::ui

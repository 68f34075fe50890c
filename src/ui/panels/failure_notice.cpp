#include "ui/panels/failure_notice.hpp"

#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

void drawFailureNotice(Workspace& workspace, vec2 centre, bool enter) {
  Session& session = workspace.session;
  if (session.whyHalted().empty()) return;
  ImGui::SetNextWindowPos(im(centre), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::Begin("##failure", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
  ImGui::PushTextWrapPos(em(27));
  ImGui::TextColored(ImColor(kBad), "The GPU failed: %s.", session.whyHalted().c_str());
  const bool generatesOnGpu = session.backend == Backend::Gpu;
  ImGui::TextUnformatted(generatesOnGpu ? "Your scene is kept, and the cpu backend gives the same result."
                                        : "Your scene is kept, and can still be saved and exported.");
  ImGui::TextDisabled("\"Check this GPU\", under Help, writes a report to attach to a bug.");
  ImGui::PopTextWrapPos();
  ImGui::Spacing();
  ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetColorU32(ImGuiCol_ButtonActive));
  if (ImGui::Button(generatesOnGpu ? "Continue on cpu" : "Continue at low quality") || enter) {
    if (generatesOnGpu) session.backend = Backend::Cpu;
    if (!generatesOnGpu) workspace.quality = Detail::Low;
    session.debug = false;
    session.resume();
  }
  ImGui::PopStyleColor();
  ImGui::SameLine();
  if (ImGui::Button("Try again")) session.resume();
  ImGui::End();
}

}  // namespace brownian::ui

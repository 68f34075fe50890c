#include "ui/stage/hud.hpp"

namespace brownian::ui {

vec2 caption(vec2 place, vec2 anchor, const std::string& text, ImU32 colour, float opacity, float width) {
  if (text.empty() || opacity <= 0) return vec2(0);
  const vec2 padding(em(0.6F), em(0.3F));
  const float wrap = std::max(width > 0 ? width : ImGui::GetIO().DisplaySize.x - em(24), em(8));
  const vec2 size = fromIm(ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap)) + 2.0F * padding;
  const vec2 corner = glm::round(place - anchor * size);
  const auto faded = [&](ImU32 rgb, float alpha) {
    return (rgb & ~IM_COL32_A_MASK) | static_cast<ImU32>(alpha * std::min(opacity, 1.0F)) << IM_COL32_A_SHIFT;
  };
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  list.AddRectFilled(im(corner), im(corner + size), faded(IM_COL32(14, 16, 22, 0), 205), em(0.35F));
  list.AddText(ImGui::GetFont(), ImGui::GetFontSize(), im(corner + padding), faded(colour, 255), text.c_str(), nullptr,
               wrap);
  return size;
}

void drawMessages(std::vector<Message>& messages, vec2 topCentre, float width) {
  std::erase_if(messages, [](const Message& message) {
    return message.age.seconds() > 2 + 0.13 * static_cast<double>(message.text.size());
  });
  if (messages.empty()) return;
  ImGui::SetNextWindowPos(im(topCentre), ImGuiCond_Always, {0.5F, 0});
  ImGui::SetNextWindowBgAlpha(0.92F);
  ImGui::Begin("##messages", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoFocusOnAppearing);
  ImGui::PushTextWrapPos(std::clamp(width - em(4), em(6), em(42)));
  for (Message& message : messages) {
    ImGui::PushStyleColor(ImGuiCol_Text, message.error ? kBad : ImGui::GetColorU32(ImGuiCol_Text));
    expectLetters(message.text);
    ImGui::TextUnformatted(message.text.c_str());
    ImGui::PopStyleColor();
    if (ImGui::IsWindowHovered()) message.age = {};
  }
  ImGui::PopTextWrapPos();
  if (ImGui::IsWindowHovered() && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) messages.clear();
  ImGui::End();
}

}  // namespace brownian::ui

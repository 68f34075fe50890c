#include "ui/stage/hud.hpp"

namespace brownian::ui {

vec2 caption(vec2 place, vec2 anchor, const std::string& text, ImU32 colour, float opacity, float width) {
  if (text.empty() || opacity <= 0) return vec2(0);
  const vec2 padding(em(0.6F), em(0.3F));
  const float wrap = std::max(width > 0 ? width : ImGui::GetIO().DisplaySize.x - em(24), em(8));
  const vec2 size = fromIm(ImGui::CalcTextSize(text.c_str(), nullptr, false, wrap)) + 2.0F * padding;
  const vec2 corner = glm::round(place - anchor * size);
  const auto faded = [&](ImU32 rgb, float alpha) {
    return withAlpha(rgb, static_cast<ImU32>(alpha * std::min(opacity, 1.0F)));
  };
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  list.AddRectFilled(im(corner), im(corner + size), faded(IM_COL32(14, 16, 22, 0), 205), em(0.35F));
  list.AddText(ImGui::GetFont(), ImGui::GetFontSize(), im(corner + padding), faded(colour, 255), text.c_str(), nullptr,
               wrap);
  return size;
}

std::string lengthText(double metres) {
  if (std::abs(metres) >= 10000) return fmt::format("{:.1f} km", metres / 1000);
  return std::abs(metres) >= 10 ? fmt::format("{:.0f} m", metres) : fmt::format("{:.2g} m", metres);
}

void drawScaleBar(ImDrawList& list, vec2 bottomLeft, double metresPerPoint, float longest) {
  const double most = longest * metresPerPoint, decade = std::pow(10, std::floor(std::log10(most)));
  const double metres = decade * (most >= 5 * decade ? 5 : (most >= 2 * decade ? 2 : 1));
  const std::string text = metres >= 1000 ? fmt::format("{:g} km", metres / 1000) : fmt::format("{:g} m", metres);
  const float length = static_cast<float>(metres / metresPerPoint), padding = em(0.35F);
  const float width = std::max(length, ImGui::CalcTextSize(text.c_str()).x);
  list.AddRectFilled(im(bottomLeft - vec2(0, em(1.2F) + 2 * padding)), im(bottomLeft + vec2(width + 2 * padding, 0)),
                     IM_COL32(14, 16, 22, 170), padding);
  const vec2 start = glm::round(bottomLeft + vec2(padding, -padding)), tick(0, -em(0.3F));
  const std::array bar{im(start + tick), im(start), im(start + vec2(length, 0)), im(start + vec2(length, 0) + tick)};
  list.AddPolyline(bar.data(), static_cast<int>(bar.size()), kPlain, 0, em(0.09F));
  list.AddText(im(glm::round(start + vec2((width - ImGui::CalcTextSize(text.c_str()).x) / 2, -em(1.3F)))), kPlain,
               text.c_str());
}

void beginMinimap(vec2 bottomRight, ImGuiWindowFlags flags) {
  ImGui::SetNextWindowPos(im(bottomRight - em(0.6F)), ImGuiCond_Always, {1, 1});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(vec2(em(0.2F))));
  ImGui::Begin("##minimap", nullptr,
               flags | ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoBringToFrontOnFocus |
                   ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleVar();
}

void drawCameraMark(ImDrawList& list, vec2 here, double heading) {
  const auto towards = [&](double aside, float length) {
    const dvec3 way = directionOf(heading + aside, 0);
    return im(here + vec2(way.x, way.z) * em(length));
  };
  list.AddTriangleFilled(im(here), towards(-32, 1.7F), towards(32, 1.7F), IM_COL32(255, 255, 255, 110));
  list.AddCircleFilled(im(here), em(0.28F), IM_COL32(0, 0, 0, 200));
  list.AddCircleFilled(im(here), em(0.2F), IM_COL32_WHITE);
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

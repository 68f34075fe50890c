#include "ui/toolkit/widgets.hpp"

#include <numeric>

#include "core/system/progress.hpp"

namespace brownian::ui {

void tooltip(const std::string& text) {
  if (text.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive()) return;
  // It waits for the mouse to rest on one item, or it would cover the rows that the mouse is on its way to.
  static vec2 item;
  static int lastFrame = 0;
  static Stopwatch rested;
  const bool sameItem = std::exchange(item, fromIm(ImGui::GetItemRectMin())) == fromIm(ImGui::GetItemRectMin());
  if (std::exchange(lastFrame, ImGui::GetFrameCount()) + 1 < ImGui::GetFrameCount() || !sameItem) rested = {};
  if (rested.seconds() < 0.6) return;
  expectLetters(text);
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(em(24));
  ImGui::TextUnformatted(text.c_str());
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

void writeOnItem(const std::string& text, vec2 padding, ImU32 colour) {
  if (ImGui::IsItemVisible()) expectLetters(text);
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.PushClipRect(ImGui::GetItemRectMin(), im(fromIm(ImGui::GetItemRectMax()) - vec2(padding.x, 0)), true);
  list.AddText(im(fromIm(ImGui::GetItemRectMin()) + padding), colour, text.c_str());
  list.PopClipRect();
}

bool nameRow(const std::string& name, float width, bool selected, ImGuiSelectableFlags flags, ImU32 colour) {
  ImGui::PushID(static_cast<int>(ImGui::GetCursorPosY()));  // names may repeat
  const bool clicked = ImGui::Selectable("##row", selected, flags, {width, 0});
  ImGui::PopID();
  writeOnItem(name, fromIm(ImGui::GetStyle().ItemSpacing) / 2.0F, colour);
  return clicked;
}

void rowLabel(const std::string& label, const std::string& help, float spare) {
  ImGui::AlignTextToFramePadding();
  ImGui::TextDisabled("%s", label.c_str());
  tooltip(help);
  ImGui::SameLine(ImGui::GetItemRectMin().x - ImGui::GetWindowPos().x + em(6.85F));
  ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - (spare > 0 ? spare + ImGui::GetStyle().ItemSpacing.x : 0));
}

std::optional<int> combo(const char* id, const std::string& current, const std::vector<std::string>& choices,
                         const std::vector<std::string>& helps) {
  std::optional<int> picked;
  if (!ImGui::BeginCombo(id, current.c_str(), ImGuiComboFlags_HeightLarge)) return picked;
  for (int i = 0; i < std::ssize(choices); ++i) {
    if (ImGui::Selectable(choices[i].c_str(), choices[i] == current)) picked = i;
    if (!helps.empty()) tooltip(helps[i]);
  }
  ImGui::EndCombo();
  return picked;
}

std::optional<int> segments(const std::vector<std::string>& labels, int current, int perRow, float rowWidth) {
  perRow = perRow > 0 ? perRow : static_cast<int>(labels.size());
  const float gap = em(0.15F);
  const float width =
      ((rowWidth > 0 ? rowWidth : ImGui::GetContentRegionAvail().x) + gap) / static_cast<float>(perRow) - gap;
  // Buttons are equal, unless a label in a single row would touch its sides. Then they share what the labels leave.
  std::vector<float> lengths(labels.size());
  std::ranges::transform(labels, lengths.begin(),
                         [](const std::string& label) { return ImGui::CalcTextSize(label.c_str(), nullptr, true).x; });
  const bool tight = perRow == std::ssize(labels) && std::ranges::max(lengths) + 2 * gap > width;
  const float spare = width - std::accumulate(lengths.begin(), lengths.end(), 0.0F) / static_cast<float>(perRow);
  std::optional<int> pressed;
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
  for (int i = 0; i < std::ssize(labels); ++i) {
    if (i % perRow != 0) ImGui::SameLine(0, gap);
    ImGui::PushStyleColor(ImGuiCol_Button, ImGui::GetColorU32(i == current ? ImGuiCol_ButtonActive : ImGuiCol_FrameBg));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                          ImGui::GetColorU32(i == current ? ImGuiCol_ButtonActive : ImGuiCol_ButtonHovered));
    if (ImGui::Button(labels[i].c_str(), {tight ? lengths[i] + spare : width, 0})) pressed = i;
    ImGui::PopStyleColor(2);
  }
  ImGui::PopStyleVar();
  return pressed;
}

bool textField(const char* id, std::string& text, bool live) {
  // ImGui keeps the text of the field that is active, but does not hand it over in the frame that leaves the field.
  static std::string edited;
  std::string buffer = text + std::string(1024, '\0');
  const bool changed = ImGui::InputText(id, buffer.data(), buffer.size(), ImGuiInputTextFlags_AutoSelectAll);
  if (changed) edited.assign(buffer, 0, buffer.find('\0'));
  expectLetters(changed ? edited : text);
  const bool done = live ? changed : ImGui::IsItemDeactivatedAfterEdit();
  if (done) text = edited;
  return done;
}

bool slider(const char* id, double& value, dvec2 range, const std::string& format, ImGuiSliderFlags flags) {
  // A bar that fills shows the value, since a handle would cover the number.
  const double within = std::clamp(value, range.x, range.y);
  const double fraction = (flags & ImGuiSliderFlags_Logarithmic) != 0
                              ? std::log(within / range.x) / std::log(range.y / range.x)
                              : (within - range.x) / std::max(range.y - range.x, 1e-300);
  const vec2 corner = fromIm(ImGui::GetCursorScreenPos());
  const vec2 size(ImGui::CalcItemWidth(), ImGui::GetFrameHeight());
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float rounding = ImGui::GetStyle().FrameRounding;
  list.AddRectFilled(im(corner), im(corner + size), ImGui::GetColorU32(ImGuiCol_FrameBg), rounding);
  list.PushClipRect(im(corner), im(corner + size * vec2(fraction, 1)), true);
  list.AddRectFilled(im(corner), im(corner + size), ImGui::GetColorU32(ImGuiCol_SliderGrab), rounding);
  list.PopClipRect();
  for (const ImGuiCol part : {ImGuiCol_FrameBg, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive})
    ImGui::PushStyleColor(part, IM_COL32_BLACK_TRANS);
  for (const ImGuiCol part : {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive})
    ImGui::PushStyleColor(part, IM_COL32(255, 255, 255, 18));
  const bool changed = ImGui::SliderScalar(id, ImGuiDataType_Double, &value, &range.x, &range.y, format.c_str(), flags);
  ImGui::PopStyleColor(5);
  return changed;
}

bool slider(const char* id, int& value, int most, const std::string& unit) {
  double number = value;
  const bool changed = slider(id, number, {0, most}, "%.0f " + unit, ImGuiSliderFlags_AlwaysClamp);
  value = static_cast<int>(std::lround(number));
  return changed;
}

void tabs(const std::vector<std::string>& labels, int& current) {
  const vec2 size(ImGui::GetContentRegionAvail().x / static_cast<float>(labels.size()), em(1.7F));
  ImDrawList& list = *ImGui::GetWindowDrawList();
  for (int i = 0; i < std::ssize(labels); ++i) {
    if (i > 0) ImGui::SameLine(0, 0);
    if (ImGui::InvisibleButton(labels[i].c_str(), im(glm::max(size, 1.0F)))) current = i;
    const vec2 corner = fromIm(ImGui::GetItemRectMin());
    const bool lit = i == current;
    list.AddText(im(glm::round(corner + (size - fromIm(ImGui::CalcTextSize(labels[i].c_str()))) / 2.0F)),
                 ImGui::GetColorU32(lit || ImGui::IsItemHovered() ? ImGuiCol_Text : ImGuiCol_TextDisabled),
                 labels[i].c_str());
    list.AddRectFilled(im(corner + vec2(0, size.y - em(lit ? 0.125F : 0.0625F))), im(corner + size),
                       ImGui::GetColorU32(lit ? ImGuiCol_CheckMark : ImGuiCol_Separator));
  }
}

void heading(const std::string& text) {
  ImGui::Spacing();
  ImGui::TextUnformatted(text.c_str());
  const vec2 from(ImGui::GetItemRectMax().x + em(0.5F), std::round(ImGui::GetItemRectMin().y + em(0.55F)));
  ImGui::GetWindowDrawList()->AddLine(im(from),
                                      {ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x, from.y},
                                      ImGui::GetColorU32(ImGuiCol_Separator));
}

void remark(const std::string& text, float width) {
  ImGui::PushTextWrapPos(width > 0 ? ImGui::GetCursorPosX() + width : 0);
  ImGui::TextDisabled("%s", text.c_str());
  ImGui::PopTextWrapPos();
}

bool closeButton(float leastGap) {
  const float side = ImGui::GetFrameHeight();
  ImGui::SameLine(0, leastGap);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(ImGui::GetContentRegionAvail().x - side, 0.0F));
  ImGui::PushStyleColor(ImGuiCol_Button, IM_COL32_BLACK_TRANS);
  const bool pressed = ImGui::Button("##close", {side, side});
  ImGui::PopStyleColor();
  const vec2 centre = fromIm(ImGui::GetItemRectMin()) + side / 2 - 0.5F;
  for (const vec2 arm : {vec2(em(0.25F)), vec2(em(0.25F), -em(0.25F))})
    ImGui::GetWindowDrawList()->AddLine(im(centre - arm), im(centre + arm), ImGui::GetColorU32(ImGuiCol_Text),
                                        em(0.08F));
  return pressed;
}

void beginDocked(const char* id, const Area& area, ImGuiWindowFlags flags) {
  ImGui::SetNextWindowPos(im(area.corner));
  ImGui::SetNextWindowSize(im(glm::max(area.size, 1.0F)));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin(id, nullptr,
               flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoFocusOnAppearing |
                   ImGuiWindowFlags_NoNav);  // Tab is ours
  ImGui::PopStyleVar();
}

}  // namespace brownian::ui

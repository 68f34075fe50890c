#include "ui/toolkit/widgets.hpp"

#include <fmt/format.h>

#include <numeric>
#include <random>

#include "core/progress.hpp"
#include "core/text.hpp"

namespace brownian::ui {
namespace {

std::string labelOf(const Parameter& parameter) {
  if (!parameter.label.empty()) return parameter.label;
  std::string label = parameter.name;
  std::ranges::replace(label, '-', ' ');
  label[0] = static_cast<char>(label[0] - 'a' + 'A');
  return label;
}

dvec2 sliderRange(const Parameter& parameter) {
  return parameter.slider != dvec2(0) ? parameter.slider : parameter.range;
}

bool diceButton() {
  const float side = ImGui::GetFrameHeight();
  const bool pressed = ImGui::Button("##dice", {side, side});
  const vec2 centre = fromIm(ImGui::GetItemRectMin()) + side / 2;
  for (const vec2 pip : {vec2(-1, -1), vec2(1, -1), vec2(0, 0), vec2(-1, 1), vec2(1, 1)}) {
    ImGui::GetWindowDrawList()->AddCircleFilled(im(centre + pip * side * 0.22F), side * 0.085F,
                                                ImGui::GetColorU32(ImGuiCol_Text));
  }
  tooltip("A new random seed (G)");
  return pressed;
}

/// The slider covers the useful range; Ctrl-click types any value.
std::optional<std::string> numberSlider(const Parameter& parameter, double number) {
  const bool whole = parameter.type == Type::Integer;
  const dvec2 range = sliderRange(parameter);
  const bool logarithmic = range.x > 0 && range.y / range.x >= 40;
  std::string format = logarithmic ? "%.4g " : (std::abs(number) >= 10 ? "%.1f " : "%.3f ");
  if (whole || std::abs(number) >= 100) format = "%.0f ";
  format += parameter.unit;
  const bool changed =
      ImGui::SliderScalar("##value", ImGuiDataType_Double, &number, &range.x, &range.y, format.c_str(),
                          ImGuiSliderFlags_NoRoundToFormat | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0));
  if (!changed) return std::nullopt;
  number = std::clamp(number, parameter.range.x, parameter.range.y);
  if (whole) return fmt::format("{:.0f}", number);
  return ImGui::IsMouseDown(ImGuiMouseButton_Left) ? fmt::format("{:.3g}", number) : fmt::format("{}", number);
}

/// The text of the new value, if the user has just changed it.
std::optional<std::string> editValue(const Parameter& parameter, const Value& value) {
  std::string text = formatValue(parameter, value);
  std::vector<std::string> choices = parameter.choices;
  const bool few = parameter.type == Type::Integer && parameter.range.y - parameter.range.x < 3;
  if (parameter.type == Type::PowerOfTwo || few) {
    for (auto n = static_cast<int>(parameter.range.x); n <= parameter.range.y; n = few ? n + 1 : 2 * n)
      choices.push_back(std::to_string(n));
  }
  if (!choices.empty()) {
    const auto current = static_cast<int>(std::ranges::find(choices, text) - choices.begin());
    const std::optional<int> picked =
        choices.size() == 2 ? segments(choices, current) : combo("##value", text, choices);
    return picked ? std::optional(choices[*picked]) : std::nullopt;
  }
  if (parameter.type == Type::Flag) {
    bool on = std::get<bool>(value);
    return ImGui::Checkbox("##value", &on) ? std::optional(fmt::format("{}", on)) : std::nullopt;
  }
  if (const double* number = std::get_if<double>(&value)) return numberSlider(parameter, *number);
  ImGui::BeginDisabled(value.index() == 0);
  const bool entered = textField("##value", text);
  ImGui::EndDisabled();
  return entered ? std::optional(text) : std::nullopt;
}

/// A value to leave "auto" for.
std::string firstManualValue(const Parameter& parameter) {
  const dvec2 range = sliderRange(parameter);
  if (parameter.type == Type::Size) return fmt::format("{}", range.x);
  if (parameter.type == Type::Reals)
    return parameter.slider != dvec2(0) ? fmt::format("{},{}", range.x, range.y) : "0,1000";
  if (range.x <= 0) return "0";
  return fmt::format(fmt::runtime(parameter.type == Type::Integer ? "{:.0f}" : "{:.2g}"), std::sqrt(range.x * range.y));
}

}  // namespace

std::uint64_t randomSeed() { return std::random_device{}() % 1000000; }

void tooltip(const std::string& text) {
  if (text.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsAnyItemActive()) return;
  // It waits for the mouse to rest on one item, or it would cover the rows that the mouse is on its way to.
  static vec2 item;
  static int lastFrame = 0;
  static Stopwatch rested;
  const bool sameItem = std::exchange(item, fromIm(ImGui::GetItemRectMin())) == fromIm(ImGui::GetItemRectMin());
  if (std::exchange(lastFrame, ImGui::GetFrameCount()) + 1 < ImGui::GetFrameCount() || !sameItem) rested = {};
  if (rested.seconds() < 0.6) return;
  ImGui::BeginTooltip();
  ImGui::PushTextWrapPos(em(24));
  ImGui::TextUnformatted(text.c_str());
  ImGui::PopTextWrapPos();
  ImGui::EndTooltip();
}

void writeOnItem(const std::string& text, vec2 padding, ImU32 colour) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.PushClipRect(ImGui::GetItemRectMin(), im(fromIm(ImGui::GetItemRectMax()) - vec2(padding.x, 0)), true);
  list.AddText(im(fromIm(ImGui::GetItemRectMin()) + padding), colour, text.c_str());
  list.PopClipRect();
}

void rowLabel(const std::string& label, const std::string& help, float spare) {
  ImGui::AlignTextToFramePadding();
  ImGui::TextDisabled("%s", label.c_str());
  tooltip(help);
  ImGui::SameLine(em(7.6F));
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

std::optional<int> segments(const std::vector<std::string>& labels, int current, int perRow) {
  perRow = perRow > 0 ? perRow : static_cast<int>(labels.size());
  const float gap = em(0.15F);
  const float width = (ImGui::GetContentRegionAvail().x + gap) / static_cast<float>(perRow) - gap;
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
  const bool done = live ? changed : ImGui::IsItemDeactivatedAfterEdit();
  if (done) text = edited;
  return done;
}

bool fileRow(const Parameter& parameter, Settings& settings, bool optional) {
  const Path path = parameter.textIn(settings);
  const bool removable = optional && !path.empty();
  ImGui::PushID(parameter.name.c_str());
  rowLabel(labelOf(parameter), parameter.help + ".", removable ? em(4.2F) : 0);
  const bool pressed = ImGui::Button("##choose", {ImGui::CalcItemWidth(), 0});
  writeOnItem(path.empty() ? "Choose..." : path.filename().string(), fromIm(ImGui::GetStyle().FramePadding));
  tooltip(path.string());
  if (removable) {
    ImGui::SameLine();
    if (ImGui::Button("Remove", {em(4.2F), 0})) parameter.assign(settings, "");
  }
  ImGui::PopID();
  return pressed;
}

void parameterRow(const Parameter& parameter, Settings& settings) {
  const bool isSeed = parameter.type == Type::Seed;
  const std::string help = fmt::format(
      "{}.\n\n--{}: {}{}", parameter.help, parameter.name, describeValues(parameter),
      parameter.type == Type::Real || parameter.type == Type::Integer ? ". Ctrl-click to type a value." : ".");
  ImGui::PushID(parameter.name.c_str());
  rowLabel(labelOf(parameter), help, isSeed || parameter.allowsAuto() ? ImGui::GetFrameHeight() : 0);
  const Value value = parameter.valueIn(settings);
  std::optional<std::string> text = editValue(parameter, value);
  if (isSeed || parameter.allowsAuto()) ImGui::SameLine();
  if (isSeed && diceButton()) text = std::to_string(randomSeed());
  if (parameter.allowsAuto()) {
    bool manual = value != Value();
    if (ImGui::Checkbox("##manual", &manual)) text = manual ? firstManualValue(parameter) : "auto";
    tooltip("Set a value rather than leave it at auto");
  }
  ImGui::PopID();
  if (text) parameter.assign(settings, *text);
}

}  // namespace brownian::ui

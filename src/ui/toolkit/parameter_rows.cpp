#include "ui/toolkit/parameter_rows.hpp"

#include <fmt/format.h>

#include <random>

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
  if (!slider("##value", number, range, format,
              ImGuiSliderFlags_NoRoundToFormat | (logarithmic ? ImGuiSliderFlags_Logarithmic : 0)))
    return std::nullopt;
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

FileRowAction fileRow(const Parameter& parameter, const Settings& settings, bool optional) {
  const Path path = parameter.textIn(settings);
  const bool removable = optional && !path.empty();
  ImGui::PushID(parameter.name.c_str());
  rowLabel(labelOf(parameter), parameter.help + ".", removable ? em(4.2F) : 0);
  FileRowAction action =
      ImGui::Button("##choose", {ImGui::CalcItemWidth(), 0}) ? FileRowAction::Choose : FileRowAction::None;
  writeOnItem(path.empty() ? "Choose..." : path.filename().string(), fromIm(ImGui::GetStyle().FramePadding));
  tooltip(path.string());
  if (removable) {
    ImGui::SameLine();
    if (ImGui::Button("Remove", {em(4.2F), 0})) action = FileRowAction::Remove;
  }
  ImGui::PopID();
  return action;
}

std::optional<std::string> parameterRow(const Parameter& parameter, const Settings& settings) {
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
  return text;
}

}  // namespace brownian::ui

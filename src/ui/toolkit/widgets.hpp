// Widgets made from parameter tables.
#pragma once

#include "core/parameters.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

void tooltip(const std::string& text);

/// Writes over the last item. A file's name cannot be an item's label, in which "##" has a meaning.
void writeOnItem(const std::string& text, vec2 padding, ImU32 colour = ImGui::GetColorU32(ImGuiCol_Text));

/// Puts a label in the left column, and sizes the next item to fill the rest, less `spare`.
void rowLabel(const std::string& label, const std::string& help, float spare = 0);

/// Returns the index of the choice just picked.
std::optional<int> combo(const char* id, const std::string& current, const std::vector<std::string>& choices,
                         const std::vector<std::string>& helps = {});

/// Buttons side by side, of which one is lit. Returns the index of the one just pressed.
std::optional<int> segments(const std::vector<std::string>& labels, int current, int perRow = 0);

/// True when Enter is pressed or the field is left after an edit; `text` is then the new text.
bool textField(const char* id, std::string& text, bool live = false);

/// One labelled row. Throws InputError, leaving the value as it was, for typed text that is not valid.
void parameterRow(const Parameter& parameter, Settings& settings);

/// A row for a File parameter. True when the user asks to choose one.
bool fileRow(const Parameter& parameter, Settings& settings, bool optional);

std::uint64_t randomSeed();

}  // namespace brownian::ui

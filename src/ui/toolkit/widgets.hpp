// The widgets that all panels share.
#pragma once

#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

void tooltip(const std::string& text);

/// Writes over the last item. A file's name cannot be an item's label, in which "##" has a meaning.
void writeOnItem(const std::string& text, vec2 padding, ImU32 colour = ImGui::GetColorU32(ImGuiCol_Text));

/// A row of a list that shows any text. Returns whether it was clicked; a width of 0 fills the list.
bool nameRow(const std::string& name, float width = 0, bool selected = false, ImGuiSelectableFlags flags = 0,
             ImU32 colour = ImGui::GetColorU32(ImGuiCol_Text));

/// Puts a label in the left column, and sizes the next item to fill the rest, less `spare`.
void rowLabel(const std::string& label, const std::string& help, float spare = 0);

/// Returns the index of the choice just picked.
std::optional<int> combo(const char* id, const std::string& current, const std::vector<std::string>& choices,
                         const std::vector<std::string>& helps = {});

/// Buttons side by side, of which one is lit. Returns the index of the one just pressed. A `rowWidth` of 0 takes what
/// is left.
std::optional<int> segments(const std::vector<std::string>& labels, int current, int perRow = 0, float rowWidth = 0);

/// True when Enter is pressed or the field is left after an edit; `text` is then the new text.
bool textField(const char* id, std::string& text, bool live = false);

/// `format` is printf's, of a double. True when the value has changed.
bool slider(const char* id, double& value, dvec2 range, const std::string& format, ImGuiSliderFlags flags);
/// From 0 to `most`.
bool slider(const char* id, int& value, int most, const std::string& unit);

void tabs(const std::vector<std::string>& labels, int& current);
void heading(const std::string& text);
/// Dim text that wraps at `width`, or with 0 at the window's edge.
void remark(const std::string& text, float width = 0);
/// A cross at the right end of the last item's line. A negative gap is the style's own.
bool closeButton(float leastGap = -1);

/// Begins a window that fills the area, and stays behind those that float.
void beginDocked(const char* id, const Area& area, ImGuiWindowFlags flags = 0);

}  // namespace brownian::ui

// Words over the picture.
#pragma once

#include "ui/state/session.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

/// Text on a dark plate, under all windows. `anchor` is the point of the plate that lies at `place`. Returns its size.
/// Lines wrap at `width`, or with 0 where the picture ends.
vec2 caption(vec2 place, vec2 anchor, const std::string& text, ImU32 colour = kPlain, float opacity = 1,
             float width = 0);

/// Such as "850 m" or "12.3 km".
std::string lengthText(double metres);

/// A bar of a round length, at most `longest` points, on a plate like a caption's.
void drawScaleBar(ImDrawList& list, vec2 bottomLeft, double metresPerPoint, float longest);

/// Stacks the messages downward from `topCentre`. Each goes when clicked, or when there has been time to read it.
void drawMessages(std::vector<Message>& messages, vec2 topCentre, float width);

/// Begins the window of a minimap, in a corner of the picture.
void beginMinimap(vec2 bottomRight, ImGuiWindowFlags flags = 0);
/// A dot with a wedge towards the heading, on a map whose north is up.
void drawCameraMark(ImDrawList& list, vec2 here, double heading);

}  // namespace brownian::ui

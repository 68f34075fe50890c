// Dear ImGui's set-up. This and fonts.hpp hold all that differs between its versions 1.86 to 1.92.
#pragma once

#include <imgui.h>

#include "gl/resources.hpp"
#include "gl/window.hpp"
#include "ui/input/input.hpp"
#include "ui/toolkit/fonts.hpp"

namespace brownian::ui {

class Gui {
 public:
  /// `scale` of 0 follows the monitor.
  Gui(const gl::Window& window, float scale);
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;
  ~Gui();

  /// Fits the theme and the font to the monitor. Call before the first frame, and between frames after a change.
  void followMonitor();
  void beginFrame(const Input& input);
  void endFrame();

 private:
  void passMouse(const Input& input);

  GLFWwindow* window_;
  dvec2 mousePlace_{0};  ///< as last passed on
  float chosenScale_;
  vec2 scaleAndDensity_{0};  ///< that the theme and the font were made for
  Fonts fonts_;
};

inline ImVec2 im(vec2 v) { return {v.x, v.y}; }
inline vec2 fromIm(ImVec2 v) { return {v.x, v.y}; }

/// A length in text heights, so that layouts follow the scale.
inline float em(float count) { return count * ImGui::GetFontSize(); }

/// ImTextureID is a pointer before 1.91.4 and an integer since; only this cast takes both.
inline ImTextureID im(const gl::Texture& texture) {
  return (ImTextureID) static_cast<std::uintptr_t>(texture.id());  // NOLINT
}

/// Textures have their first row at the bottom.
inline void showTexture(const gl::Texture& texture, vec2 size) { ImGui::Image(im(texture), im(size), {0, 1}, {1, 0}); }

/// A part of the window, in points from its top left.
struct Area {
  vec2 corner{0};
  vec2 size{0};

  /// Each cuts off a strip of at most half of it, and returns that.
  Area takeLeft(float width) { return take(0, width, false); }
  Area takeRight(float width) { return take(0, width, true); }
  Area takeTop(float height) { return take(1, height, false); }
  Area takeBottom(float height) { return take(1, height, true); }
  /// (0, 0) is its corner, and (1, 1) the opposite one.
  vec2 at(vec2 fraction) const { return corner + fraction * size; }

 private:
  Area take(int axis, float length, bool atEnd) {
    Area strip = *this;
    strip.size[axis] = std::floor(std::min(length, size[axis] / 2));
    size[axis] -= strip.size[axis];
    atEnd ? strip.corner[axis] += size[axis] : corner[axis] += strip.size[axis];
    return strip;
  }
};

/// For dialogs, which must see these keys in their turn among typed letters. From 1.87 on, Dear ImGui queues events and
/// can be frames behind GLFW; before, it misses a brief press.
#if IMGUI_VERSION_NUM >= 18700
inline bool enterPressed(const Input& /*input*/) {
  return ImGui::IsKeyPressed(ImGuiKey_Enter, false) || ImGui::IsKeyPressed(ImGuiKey_KeypadEnter, false);
}
inline bool escapePressed(const Input& /*input*/) { return ImGui::IsKeyPressed(ImGuiKey_Escape, false); }
#else
inline bool enterPressed(const Input& input) {
  return input.pressed(GLFW_KEY_ENTER) || input.pressed(GLFW_KEY_KP_ENTER);
}
inline bool escapePressed(const Input& input) { return input.pressed(GLFW_KEY_ESCAPE); }
#endif

inline ImU32 withAlpha(ImU32 colour, ImU32 alpha) { return (colour & ~IM_COL32_A_MASK) | alpha << IM_COL32_A_SHIFT; }

constexpr ImU32 kPlain = IM_COL32(230, 234, 242, 255);
constexpr ImU32 kAccent = IM_COL32(88, 166, 255, 255);
constexpr ImU32 kGood = IM_COL32(110, 220, 150, 255);
constexpr ImU32 kBad = IM_COL32(255, 120, 110, 255);
constexpr ImU32 kWarm = IM_COL32(255, 205, 110, 255);

}  // namespace brownian::ui

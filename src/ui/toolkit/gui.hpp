// Dear ImGui's set-up, and all that differs between its versions 1.86 to 1.92.
#pragma once

#include <imgui.h>

#include "gl/resources.hpp"
#include "gl/window.hpp"
#include "ui/input/input.hpp"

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
  GLFWwindow* window_;
  float chosenScale_;
  vec2 scaleAndDensity_{0};  ///< that the theme and the font were made for
};

inline ImVec2 im(vec2 v) { return {v.x, v.y}; }
inline vec2 fromIm(ImVec2 v) { return {v.x, v.y}; }

/// A length in text heights, so that layouts follow the scale.
inline float em(float count) { return count * ImGui::GetFontSize(); }

/// Textures have their first row at the bottom.
inline void showTexture(const gl::Texture& texture, vec2 size) {
  // ImTextureID is a pointer before 1.91.4 and an integer since; only this cast takes both.
  ImGui::Image((ImTextureID) static_cast<std::uintptr_t>(texture.id()), im(size), {0, 1}, {1, 0});  // NOLINT
}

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

constexpr ImU32 kPlain = IM_COL32(230, 234, 242, 255);
constexpr ImU32 kAccent = IM_COL32(88, 166, 255, 255);
constexpr ImU32 kGood = IM_COL32(110, 220, 150, 255);
constexpr ImU32 kBad = IM_COL32(255, 120, 110, 255);
constexpr ImU32 kWarm = IM_COL32(255, 205, 110, 255);

}  // namespace brownian::ui

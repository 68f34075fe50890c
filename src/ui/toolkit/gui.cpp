#include "ui/toolkit/gui.hpp"

#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <utility>

namespace brownian::ui {
namespace {

void applyTheme(float scale) {
  ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
  ImGui::StyleColorsDark();
  style.WindowPadding = {12, 10};
  style.FramePadding = {7, 3};
  style.ItemSpacing = {6, 5};
  style.WindowRounding = style.PopupRounding = 6;
  style.FrameRounding = 4;
  style.ScrollbarSize = 10;
  style.GrabMinSize = 1;
  style.ScaleAllSizes(scale);
  const auto paint = [&](std::initializer_list<ImGuiCol> parts, uint rgb, float alpha = 1) {
    const vec3 colour = vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0F;
    for (const ImGuiCol part : parts) style.Colors[part] = {colour.r, colour.g, colour.b, alpha};
  };
  paint({ImGuiCol_Text}, 0xe2e6ee);
  paint({ImGuiCol_TextDisabled}, 0x8a93a6);
  paint({ImGuiCol_WindowBg, ImGuiCol_PopupBg, ImGuiCol_ScrollbarBg}, 0x171a21);
  paint({ImGuiCol_MenuBarBg, ImGuiCol_TitleBg}, 0x101217);
  paint({ImGuiCol_FrameBg, ImGuiCol_Header, ImGuiCol_TitleBgActive}, 0x242934);
  paint({ImGuiCol_Button, ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_FrameBgHovered}, 0x303747);
  paint({ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_FrameBgActive}, 0x3b465e);
  paint({ImGuiCol_ButtonActive, ImGuiCol_HeaderActive}, 0x2f6cb8);
  paint({ImGuiCol_SliderGrab, ImGuiCol_PlotHistogram}, 0x2b4c7a);
  paint({ImGuiCol_CheckMark}, 0x4c94ec);
  paint({ImGuiCol_ModalWindowDimBg}, 0x000000, 0.5F);
}

}  // namespace

Gui::Gui(const gl::Window& window, float scale) : window_(window.handle()), chosenScale_(scale) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
#if IMGUI_VERSION_NUM < 18700
  ImGui_ImplGlfw_InitForOpenGL(window_, true);
#else
  // Its queue gives a move and the release after it one frame, which loses a drag. So it hears of both from Input.
  const auto onMove = glfwSetCursorPosCallback(window_, nullptr);
  const auto onButton = glfwSetMouseButtonCallback(window_, nullptr);
  ImGui_ImplGlfw_InitForOpenGL(window_, true);
  glfwSetCursorPosCallback(window_, onMove);
  glfwSetMouseButtonCallback(window_, onButton);
#endif
  ImGui_ImplOpenGL3_Init("#version 330 core");
}

void Gui::followMonitor() {
  // Where the framebuffer is denser than the window's coordinates (macOS, Wayland), that is already part of the scale.
  int pixels = 1;
  int points = 1;
  float monitor = 1;
  glfwGetFramebufferSize(window_, &pixels, nullptr);
  glfwGetWindowSize(window_, &points, nullptr);
  glfwGetWindowContentScale(window_, &monitor, nullptr);
  const float density = pixels != points ? monitor : 1;
  const float scale = chosenScale_ > 0 ? chosenScale_ : std::max(monitor / density, 1.0F);
  if (std::exchange(scaleAndDensity_, {scale, density}) == vec2(scale, density)) return;
  applyTheme(scale);
  fonts_.load(scale, density);
}

Gui::~Gui() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
  ImGui::DestroyContext();
}

void Gui::passMouse(const Input& input) {
  const MouseState& mouse = input.mouse();
  // Otherwise the backend knows better, for the mouse may have left the window.
  if (std::exchange(mousePlace_, mouse.place) == mouse.place && !input.mouseIsAhead) return;
  ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM < 18700
  io.MousePos = im(mouse.place);
  for (int button = 0; button < ImGuiMouseButton_COUNT; ++button)
    io.MouseDown[button] = (mouse.buttons >> button & 1) != 0;
#else
  ImGui_ImplGlfw_CursorPosCallback(window_, mouse.place.x, mouse.place.y);
  for (int button = 0; button < ImGuiMouseButton_COUNT; ++button)
    io.AddMouseButtonEvent(button, (mouse.buttons >> button & 1) != 0);
#endif
}

void Gui::beginFrame(const Input& input) {
  if (fonts_.lackLetters()) fonts_.load(scaleAndDensity_.x, scaleAndDensity_.y);
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  passMouse(input);
  ImGui::NewFrame();
}

void Gui::endFrame() {
  ImGui::Render();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

}  // namespace brownian::ui

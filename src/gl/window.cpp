#include "gl/window.hpp"

#include <GLFW/glfw3.h>

#include <span>
#include <string>

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "gl/hybrid.hpp"

namespace brownian::gl {
namespace {

std::string lastGlfwError() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

Rect areaOf(GLFWwindow* window) {
  ivec2 corner(0);  // Wayland keeps it secret
  ivec2 size(0);
  glfwGetWindowPos(window, &corner.x, &corner.y);
  glfwGetWindowSize(window, &size.x, &size.y);
  return Rect::at(corner, size);
}

/// The one that holds the window's middle, or else the primary one. Null if there is none.
GLFWmonitor* monitorOf(GLFWwindow* window) {
  const Rect area = areaOf(window);
  int count = 0;
  GLFWmonitor** monitors = glfwGetMonitors(&count);
  for (GLFWmonitor* monitor : std::span(monitors, count)) {
    ivec2 corner(0);
    glfwGetMonitorPos(monitor, &corner.x, &corner.y);
    const GLFWvidmode* mode = glfwGetVideoMode(monitor);
    if (mode != nullptr && Rect::at(corner, {mode->width, mode->height}).contains(area.low + area.size() / 2))
      return monitor;
  }
  return glfwGetPrimaryMonitor();
}

const GLFWvidmode* modeOf(GLFWmonitor* monitor) { return monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr; }

// No error callback is set: on Wayland GLFW reports harmless errors, so only failed calls count.
GLFWwindow* openWindow(ivec2 size, bool shown) {
#ifdef _WIN32
  // Wine's XInput runs a thread, which crashes if glfwTerminate unloads the library. So it stays loaded.
  platform::librarySymbol("xinput1_4.dll", "XInputGetState");
#endif
  requestFloatFiltering();
  glfwInitHint(GLFW_COCOA_MENUBAR, shown ? GLFW_TRUE : GLFW_FALSE);  // and with it the icon in the dock
  if (glfwInit() == GLFW_FALSE) {
    if (!shown)
      throw MachineError("OpenGL needs a desktop here ({}); sign in to one, or use --backend cpu.", lastGlfwError());
    throw MachineError("Cannot open a window ({}); without a display, use -o FILE, --stats or `brownian render`.",
                       lastGlfwError());
  }
  glfwWindowHint(GLFW_VISIBLE, shown ? GLFW_TRUE : GLFW_FALSE);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, debugRequested() ? GLFW_TRUE : GLFW_FALSE);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  glfwWindowHint(GLFW_AUTO_ICONIFY, GLFW_FALSE);  // stay full screen while the user works on another monitor
  glfwWindowHint(GLFW_DEPTH_BITS, 0);             // views draw into targets of their own
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_ALPHA_BITS, 0);  // a landscape's sky has an alpha of 0, which a compositor could show through
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "brownian");
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "brownian");
#ifdef GLFW_WAYLAND_APP_ID
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, "brownian");
#endif
  for (const auto& [major, minor] : kVersions) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, minor);
    for (const int robustness : {GLFW_LOSE_CONTEXT_ON_RESET, GLFW_NO_ROBUSTNESS}) {
      glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, robustness);
      if (GLFWwindow* window = glfwCreateWindow(size.x, size.y, "Brownian", nullptr, nullptr)) return window;
    }
  }
  const std::string reason = lastGlfwError();
  glfwTerminate();
  throw MachineError("{} needs OpenGL 3.3 ({}); update the graphics driver, or {}.", shown ? "The window" : "This",
                     reason, shown ? "export with -o FILE" : "use --backend cpu");
}

GLFWwindow* openOnFastGpu(ivec2 size, bool shown) {
  const char* folder = std::getenv("BROWNIAN_DRM_FOLDER");
  const auto request = requestForFastGpu(folder != nullptr ? folder : "/sys/class/drm");
  for (const auto& [name, value] : request) platform::setEnvironment(name, value.c_str());
  try {
    return openWindow(size, shown);
  } catch (const MachineError&) {
    if (request.empty()) throw;
  }
  for (const auto& variable : request) platform::setEnvironment(variable.first, nullptr);
  return openWindow(size, shown);
}

}  // namespace

Window::Window(ivec2 size) : handle_(openOnFastGpu(size, true)) {
  glfwMakeContextCurrent(handle_);
  glfwSwapInterval(1);
}

Window::Window(Hidden /*tag*/) : handle_(openOnFastGpu({16, 16}, false)) { glfwMakeContextCurrent(handle_); }

Window::~Window() {
  glfwDestroyWindow(handle_);
  glfwTerminate();
}

GLADloadfunc Window::loader() const { return glfwGetProcAddress; }

void Window::setFullScreen(bool on) {
  if (on == (glfwGetWindowMonitor(handle_) != nullptr)) return;
  GLFWmonitor* monitor = monitorOf(handle_);
  if (!on) {
    glfwSetWindowMonitor(handle_, nullptr, windowed_.low.x, windowed_.low.y, windowed_.size().x, windowed_.size().y,
                         GLFW_DONT_CARE);
  } else if (const GLFWvidmode* mode = modeOf(monitor)) {
    windowed_ = areaOf(handle_);
    glfwSetWindowMonitor(handle_, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
  }
}

int Window::refreshRate() const {
  const GLFWvidmode* mode = modeOf(monitorOf(handle_));
  return mode != nullptr ? mode->refreshRate : 0;
}

}  // namespace brownian::gl

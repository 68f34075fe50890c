#include <GLFW/glfw3.h>

#include <string>

#include "core/error.hpp"
#include "gl/context.hpp"

namespace brownian::gl {
namespace {

std::string lastGlfwError() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

}  // namespace

// No error callback is set: on Wayland GLFW reports harmless errors, so only failed calls count.
Window::Window(ivec2 size) {
  if (glfwInit() == GLFW_FALSE) {
    throw MachineError("Cannot open a window ({}); without a display, use -o FILE, --stats or `brownian render`.",
                       lastGlfwError());
  }
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, debugRequested() ? GLFW_TRUE : GLFW_FALSE);
  glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);  // views draw into targets of their own
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, "brownian");
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "brownian");
  for (const auto& [major, minor] : kVersions) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, minor);
    handle_ = glfwCreateWindow(size.x, size.y, "Brownian", nullptr, nullptr);
    if (handle_ != nullptr) break;
  }
  if (handle_ == nullptr) {
    const std::string reason = lastGlfwError();
    glfwTerminate();
    throw MachineError("The window needs OpenGL 3.3 ({}); update the graphics driver, or export with -o FILE.", reason);
  }
  glfwMakeContextCurrent(handle_);
  glfwSwapInterval(1);
}

Window::~Window() {
  glfwDestroyWindow(handle_);
  glfwTerminate();
}

GLADloadfunc Window::loader() const { return glfwGetProcAddress; }

}  // namespace brownian::gl

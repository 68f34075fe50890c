#include "ui/input/input.hpp"

#include <algorithm>

namespace brownian::ui {
namespace {

Input& inputOf(GLFWwindow* window) { return *static_cast<Input*>(glfwGetWindowUserPointer(window)); }

}  // namespace

Steering steeringOf(const GLFWgamepadstate& pad) {
  constexpr double kDeadZone = 0.15;
  const auto shaped = [](double value) {
    return std::copysign(std::max(std::abs(value) - kDeadZone, 0.0) / (1 - kDeadZone), value);
  };
  const auto axis = [&](int which) { return shaped(pad.axes[which]); };
  const double triggers = (pad.axes[GLFW_GAMEPAD_AXIS_RIGHT_TRIGGER] - pad.axes[GLFW_GAMEPAD_AXIS_LEFT_TRIGGER]) / 2;
  return {{axis(GLFW_GAMEPAD_AXIS_LEFT_X), shaped(triggers), -axis(GLFW_GAMEPAD_AXIS_LEFT_Y)},
          {axis(GLFW_GAMEPAD_AXIS_RIGHT_X), -axis(GLFW_GAMEPAD_AXIS_RIGHT_Y)},
          pad.buttons[GLFW_GAMEPAD_BUTTON_A] == GLFW_PRESS};
}

Input::Input(const gl::Window& window) : window_(window.handle()) {
  glfwSetWindowUserPointer(window_, this);
  glfwSetKeyCallback(window_, [](GLFWwindow* from, int key, int /*scancode*/, int action, int modifiers) {
    if (action != GLFW_PRESS) return;
    const char* name = key != GLFW_KEY_UNKNOWN ? glfwGetKeyName(key, 0) : nullptr;
    const bool letter = name != nullptr && name[0] >= 'a' && name[0] <= 'z';
    if ((modifiers & GLFW_MOD_SUPER) != 0) modifiers |= GLFW_MOD_CONTROL;
    inputOf(from).presses_.push_back({key, letter ? GLFW_KEY_A + name[0] - 'a' : key,
                                      modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SHIFT | GLFW_MOD_ALT)});
  });
  dvec2 cursor(0);
  glfwGetCursorPos(window_, &cursor.x, &cursor.y);
  mouse_.move(cursor);
  glfwSetCursorPosCallback(window_, [](GLFWwindow* from, double x, double y) { inputOf(from).mouse_.move({x, y}); });
  glfwSetMouseButtonCallback(window_, [](GLFWwindow* from, int button, int action, int /*modifiers*/) {
    inputOf(from).mouse_.press(button, action == GLFW_PRESS);
  });
  // Wayland tells the scale only once the window has been shown, and resizes the framebuffer some time after that.
  glfwSetWindowContentScaleCallback(window_, [](GLFWwindow* from, float, float) { inputOf(from).rescaled = true; });
  glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* from, int, int) { inputOf(from).rescaled = true; });
  glfwSetDropCallback(window_, [](GLFWwindow* from, int count, const char** paths) {
    inputOf(from).dropped.assign(paths, paths + count);
  });
}

void Input::poll(bool idle) {
  presses_.clear();
  dropped.clear();
  idle ? glfwWaitEventsTimeout(0.1) : glfwPollEvents();
  mouseIsAhead = mouse_.advance();
}

bool Input::pressed(int key, int modifiers) const {
  return std::ranges::any_of(presses_,
                             [&](const Press& press) { return press.key == key && press.modifiers == modifiers; });
}

bool Input::held(int key) const {
  return glfwGetKey(window_, key) == GLFW_PRESS || std::ranges::count(presses_, key, &Press::position) > 0;
}

Steering Input::steering() const {
  Steering steering;
  if (GLFWgamepadstate pad;
      glfwJoystickIsGamepad(GLFW_JOYSTICK_1) != 0 && glfwGetGamepadState(GLFW_JOYSTICK_1, &pad) != 0)
    steering = steeringOf(pad);
  if (held(GLFW_KEY_LEFT_CONTROL) || held(GLFW_KEY_RIGHT_CONTROL) || held(GLFW_KEY_LEFT_SUPER)) return steering;
  const auto pair = [&](int more, int less) { return (held(more) ? 1.0 : 0.0) - (held(less) ? 1.0 : 0.0); };
  steering.move += dvec3(pair(GLFW_KEY_D, GLFW_KEY_A), pair(GLFW_KEY_E, GLFW_KEY_Q), pair(GLFW_KEY_W, GLFW_KEY_S));
  steering.turn += dvec2(pair(GLFW_KEY_RIGHT, GLFW_KEY_LEFT), pair(GLFW_KEY_UP, GLFW_KEY_DOWN));
  steering.fast = steering.fast || held(GLFW_KEY_LEFT_SHIFT) || held(GLFW_KEY_RIGHT_SHIFT);
  return steering;
}

}  // namespace brownian::ui

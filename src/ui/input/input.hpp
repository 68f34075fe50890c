// Keys, gamepad, dropped files and changes of scale, straight from GLFW: Dear ImGui's own key API changes from version
// to version.
#pragma once

#include <GLFW/glfw3.h>

#include "core/text/text.hpp"
#include "gl/window.hpp"
#include "ui/input/mouse_queue.hpp"

namespace brownian::ui {

/// What the user asks of a 3D camera. Each part runs from -1 to 1.
struct Steering {
  dvec3 move{0};  ///< right, up, forward
  dvec2 turn{0};  ///< right, up
  bool fast = false;
};

Steering steeringOf(const GLFWgamepadstate& pad);

class Input {
 public:
  /// Construct before the Gui, which passes events on to the callbacks that it finds.
  explicit Input(const gl::Window& window);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input() = default;

  /// Gathers this frame's events, first waiting for one if `idle`.
  void poll(bool idle);
  /// Whether the key went down with exactly these modifiers, however briefly. Letters follow the keyboard's layout.
  bool pressed(int key, int modifiers = 0) const;
  /// WASD and the like, by position, and the first gamepad.
  Steering steering() const;
  /// As this frame should see it.
  const MouseState& mouse() const { return mouse_.shown(); }

  std::vector<Path> dropped;
  /// Whether the real mouse may have gone on from mouse().
  bool mouseIsAhead = false;
  /// Whether the monitor's scale or the window's density may have changed; whoever follows them clears it.
  bool rescaled = true;

 private:
  bool held(int key) const;

  GLFWwindow* window_;
  struct Press {
    int position, key, modifiers;
  };
  std::vector<Press> presses_;
  MouseQueue mouse_;
};

}  // namespace brownian::ui

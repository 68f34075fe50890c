#pragma once

#include "core/math/grid.hpp"
#include "gl/context.hpp"

struct GLFWwindow;

namespace brownian::gl {

class Window final : public Context {
 public:
  explicit Window(ivec2 size);
  /// One that is never shown, for its context alone.
  struct Hidden {};
  explicit Window(Hidden /*tag*/);
  ~Window() override;
  GLADloadfunc loader() const override;
  GLFWwindow* handle() const { return handle_; }

  /// Fills the monitor that the window is on, or goes back to where it was.
  void setFullScreen(bool on);
  /// Of the monitor that the window is on, in hertz; 0 if it does not say.
  int refreshRate() const;

 private:
  GLFWwindow* handle_;
  Rect windowed_;
};

}  // namespace brownian::gl

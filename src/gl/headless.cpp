#include "gl/context.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <vector>

#include "core/error.hpp"
#include "core/platform.hpp"

namespace brownian::gl {
namespace {

class EglContext final : public Context {
 public:
  EglContext() {
    if (lookUp_ == nullptr) {
      throw MachineError("OpenGL without a window needs libEGL.so.1; install libegl1, or use --backend cpu.");
    }
    for (EGLDisplay display : displays()) {
      if (tryDisplay(display)) return;
    }
    throw MachineError(
        "No EGL device offers OpenGL 3.3; install a driver such as libgl1-mesa-dri, or use --backend cpu.");
  }

  ~EglContext() override {
    find<PFNEGLMAKECURRENTPROC>("eglMakeCurrent")(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    find<PFNEGLDESTROYCONTEXTPROC>("eglDestroyContext")(display_, context_);
  }

  GLADloadfunc loader() const override { return lookUp_; }

 private:
  template <class Function>
  Function find(const char* name) const {
    return reinterpret_cast<Function>(lookUp_(name));
  }

  /// Each device, then Mesa's surfaceless platform.
  std::vector<EGLDisplay> displays() const {
    const auto open = find<PFNEGLGETPLATFORMDISPLAYEXTPROC>("eglGetPlatformDisplayEXT");
    const auto listDevices = find<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT");
    if (open == nullptr) return {};
    std::array<EGLDeviceEXT, 16> devices{};
    EGLint count = 0;
    if (listDevices != nullptr) listDevices(devices.size(), devices.data(), &count);
    std::vector<EGLDisplay> all(count + 1);
    for (int i = 0; i < count; ++i) all[i] = open(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr);
    all.back() = open(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
    return all;
  }

  bool tryDisplay(EGLDisplay display) {
    if (display == EGL_NO_DISPLAY || find<PFNEGLINITIALIZEPROC>("eglInitialize")(display, nullptr, nullptr) == 0 ||
        find<PFNEGLBINDAPIPROC>("eglBindAPI")(EGL_OPENGL_API) == 0) {
      return false;
    }
    for (const auto& [major, minor] : kVersions) {
      const std::array<EGLint, 9> attributes{EGL_CONTEXT_MAJOR_VERSION,
                                             major,
                                             EGL_CONTEXT_MINOR_VERSION,
                                             minor,
                                             EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                             EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                             EGL_CONTEXT_FLAGS_KHR,
                                             debugRequested() ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0,
                                             EGL_NONE};
      context_ = find<PFNEGLCREATECONTEXTPROC>("eglCreateContext")(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT,
                                                                   attributes.data());
      if (context_ == EGL_NO_CONTEXT) continue;
      display_ = display;
      return find<PFNEGLMAKECURRENTPROC>("eglMakeCurrent")(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) != 0;
    }
    return false;
  }

  GLADloadfunc lookUp_ = reinterpret_cast<GLADloadfunc>(platform::librarySymbol("libEGL.so.1", "eglGetProcAddress"));
  EGLDisplay display_ = EGL_NO_DISPLAY;
  EGLContext context_ = EGL_NO_CONTEXT;
};

}  // namespace

std::unique_ptr<Context> headlessContext() { return std::make_unique<EglContext>(); }

}  // namespace brownian::gl

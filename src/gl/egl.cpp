#include "gl/egl.hpp"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <vector>

#include "core/error.hpp"
#include "core/system/platform.hpp"

namespace brownian::gl {
namespace {

GLADloadfunc eglLoader() {
  static const auto kLoader =
      reinterpret_cast<GLADloadfunc>(platform::librarySymbol("libEGL.so.1", "eglGetProcAddress"));
  if (kLoader != nullptr) return kLoader;
  if (const std::string reason = platform::libraryError("libEGL.so.1"); !reason.empty())
    throw MachineError("libEGL.so.1 cannot be loaded ({}); repair it, or use --backend cpu.", reason);
  throw MachineError("OpenGL without a window needs libEGL.so.1; install libegl1, or use --backend cpu.");
}

template <class Function>
Function find(const char* name) {
  return reinterpret_cast<Function>(eglLoader()(name));
}

class EglContext final : public Context {
 public:
  /// Null if the display has no OpenGL 3.3.
  static std::unique_ptr<EglContext> open(EGLDisplay display) {
    requestFloatFiltering();
    if (display == EGL_NO_DISPLAY || find<PFNEGLINITIALIZEPROC>("eglInitialize")(display, nullptr, nullptr) == 0 ||
        find<PFNEGLBINDAPIPROC>("eglBindAPI")(EGL_OPENGL_API) == 0) {
      return nullptr;
    }
    for (const auto& [major, minor] : kVersions) {
      for (const bool toldOfResets : {true, false}) {
        EGLContext handle = create(display, major, minor, toldOfResets);
        if (handle == EGL_NO_CONTEXT) continue;
        auto context = std::make_unique<EglContext>(display, handle);
        if (!context->makeCurrent()) return nullptr;
        context->adapter = context->describe();
        return context;
      }
    }
    return nullptr;
  }

  EglContext(EGLDisplay display, EGLContext handle) : display_(display), handle_(handle) {}
  ~EglContext() override {
    setCurrent_(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    destroy_(display_, handle_);
  }

  GLADloadfunc loader() const override { return eglLoader(); }
  bool makeCurrent() const { return setCurrent_(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, handle_) != 0; }

  Adapter adapter;

 private:
  static EGLContext create(EGLDisplay display, int major, int minor, bool toldOfResets) {
    std::vector<EGLint> attributes;
    const auto ask = [&](EGLint name, EGLint value) { attributes.insert(attributes.end(), {name, value}); };
    ask(EGL_CONTEXT_MAJOR_VERSION, major);
    ask(EGL_CONTEXT_MINOR_VERSION, minor);
    ask(EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT);
    ask(EGL_CONTEXT_FLAGS_KHR, debugRequested() ? EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR : 0);
    if (toldOfResets) ask(EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR, EGL_LOSE_CONTEXT_ON_RESET_KHR);
    attributes.push_back(EGL_NONE);
    return find<PFNEGLCREATECONTEXTPROC>("eglCreateContext")(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT,
                                                             attributes.data());
  }

  PFNEGLMAKECURRENTPROC setCurrent_ = find<PFNEGLMAKECURRENTPROC>("eglMakeCurrent");
  PFNEGLDESTROYCONTEXTPROC destroy_ = find<PFNEGLDESTROYCONTEXTPROC>("eglDestroyContext");
  EGLDisplay display_;
  EGLContext handle_;
};

using EglContexts = std::vector<std::unique_ptr<EglContext>>;

/// A context on each device, or failing that on Mesa's surfaceless platform. Opening a driver takes time, so unless
/// `all` are wanted this stops at one that none can beat.
EglContexts openContexts(bool all) {
  const auto displayOf = find<PFNEGLGETPLATFORMDISPLAYEXTPROC>("eglGetPlatformDisplayEXT");
  const auto listDevices = find<PFNEGLQUERYDEVICESEXTPROC>("eglQueryDevicesEXT");
  EglContexts contexts;
  const auto add = [&](EGLenum platform, void* device) {
    if (auto context = displayOf != nullptr ? EglContext::open(displayOf(platform, device, nullptr)) : nullptr)
      contexts.push_back(std::move(context));
  };
  std::array<EGLDeviceEXT, 32> devices{};
  EGLint count = 0;
  if (listDevices != nullptr) listDevices(devices.size(), devices.data(), &count);
  for (EGLDeviceEXT device : std::span(devices).first(count)) {
    add(EGL_PLATFORM_DEVICE_EXT, device);
    if (!all && !contexts.empty() && contexts.back()->adapter.rank() == Adapter::kBestRank) break;
  }
  if (contexts.empty()) add(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY);
  if (contexts.empty()) {
    throw MachineError(
        "No EGL device offers OpenGL 3.3; install a driver such as libgl1-mesa-dri, or use --backend cpu.");
  }
  return contexts;
}

std::vector<Adapter> adaptersOf(const EglContexts& contexts) {
  std::vector<Adapter> adapters;
  for (const auto& context : contexts) adapters.push_back(context->adapter);
  return adapters;
}

}  // namespace

std::unique_ptr<Context> eglContext(std::string_view wanted) {
  EglContexts contexts = openContexts(!wanted.empty());
  std::unique_ptr<EglContext> chosen = std::move(contexts[chooseAdapter(adaptersOf(contexts), wanted)]);
  contexts.clear();
  if (!chosen->makeCurrent())
    throw MachineError("Cannot use {}; choose another --device, or use --backend cpu.", chosen->adapter.name);
  return chosen;
}

std::vector<Adapter> eglAdapters() { return adaptersOf(openContexts(true)); }

}  // namespace brownian::gl

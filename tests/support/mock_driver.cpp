// A driver that misbehaves on request. Preloaded, it stands in for libEGL and for GLFW's loader, and passes on to the
// real ones whatever these variables do not change:
//
//   MOCK_FAIL=NAME       that function does nothing,
//   MOCK_ERROR=NUMBER    and raises this error, or none. "lost" resets the GPU, and "reset" does so without an error
//   MOCK_AFTER=COUNT     once it has been called so often,
//   MOCK_WHILE=FILE      and while this file exists
//   MOCK_DEVICES=A;B     EGL lists these GPUs; one with "old" in its name has only OpenGL 3.3
//   MOCK_NO_OFFLOAD=1    no window opens on a GPU that was asked for
//
// It logs the requests for windows to standard error.
#include <dlfcn.h>
#include <glad/gl.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GLFW/glfw3.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace {

constexpr GLenum kContextLost = 0x0507;

std::string setting(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

GLenum raised = GL_NO_ERROR;
bool lost = false;
bool resetReported = false;
bool toldOfResets = false;  // a context that has not asked is never told

bool fails(const std::string& name) {
  static const std::string kFailing = setting("MOCK_FAIL");
  static int calls = 0;
  if (lost) return true;
  if (name != kFailing || ++calls <= std::strtol(setting("MOCK_AFTER").c_str(), nullptr, 10)) return false;
  if (!setting("MOCK_WHILE").empty() && !std::filesystem::exists(setting("MOCK_WHILE"))) return false;
  lost = setting("MOCK_ERROR") == "lost" || setting("MOCK_ERROR") == "reset";
  raised = std::strtol(setting("MOCK_ERROR").c_str(), nullptr, 0);
  return true;
}

std::map<std::string, GLADapiproc> real;

template <class Function>
Function original(const std::string& name) {
  return reinterpret_cast<Function>(real.at(name));
}

std::vector<std::string> deviceNames() {
  std::vector<std::string> names;
  std::istringstream list(setting("MOCK_DEVICES"));
  for (std::string name; std::getline(list, name, ';');) names.push_back(name);
  return names;
}
std::vector<std::string> devices = deviceNames();
std::map<EGLContext, const std::string*> deviceOf;
const std::string* opened = nullptr;
const std::string* current = nullptr;

bool isOld(const std::string* device) { return device != nullptr && device->find("old") != std::string::npos; }

EGLBoolean queryDevices(EGLint /*most*/, EGLDeviceEXT* found, EGLint* count) {
  *count = 0;
  for (std::string& device : devices) found[(*count)++] = &device;
  return EGL_TRUE;
}

EGLDisplay getDisplay(EGLenum /*platform*/, void* device, const EGLint* attributes) {
  opened = static_cast<const std::string*>(device);
  return original<PFNEGLGETPLATFORMDISPLAYEXTPROC>("eglGetPlatformDisplayEXT")(EGL_PLATFORM_SURFACELESS_MESA,
                                                                               EGL_DEFAULT_DISPLAY, attributes);
}

EGLContext createContext(EGLDisplay display, EGLConfig config, EGLContext fraction, const EGLint* attributes) {
  std::map<EGLint, EGLint> asked;
  for (const EGLint* pair = attributes; *pair != EGL_NONE; pair += 2) asked[pair[0]] = pair[1];
  if (isOld(opened) && asked[EGL_CONTEXT_MAJOR_VERSION] > 3) return EGL_NO_CONTEXT;
  toldOfResets = asked[EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY] == EGL_LOSE_CONTEXT_ON_RESET;
  EGLContext context = original<PFNEGLCREATECONTEXTPROC>("eglCreateContext")(display, config, fraction, attributes);
  deviceOf[context] = opened;
  return context;
}

EGLBoolean makeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context) {
  current = deviceOf[context];
  return original<PFNEGLMAKECURRENTPROC>("eglMakeCurrent")(display, draw, read, context);
}

const GLubyte* getString(GLenum name) {
  if (current != nullptr && name == GL_RENDERER) return reinterpret_cast<const GLubyte*>(current->c_str());
  if (isOld(current) && name == GL_VERSION) return reinterpret_cast<const GLubyte*>("3.3 mock");
  return original<PFNGLGETSTRINGPROC>("glGetString")(name);
}

void getInteger(GLenum name, GLint* value) {
  original<PFNGLGETINTEGERVPROC>("glGetIntegerv")(name, value);
  if (isOld(current) && (name == GL_MAJOR_VERSION || name == GL_MINOR_VERSION)) *value = 3;
}

GLenum getError() {
  if (lost && toldOfResets && setting("MOCK_ERROR") == "lost") return kContextLost;
  const GLenum error = raised != GL_NO_ERROR ? raised : original<PFNGLGETERRORPROC>("glGetError")();
  raised = GL_NO_ERROR;
  return error;
}

GLenum getResetStatus() {
  return lost && toldOfResets && !std::exchange(resetReported, true) ? GL_UNKNOWN_CONTEXT_RESET_ARB : GL_NO_ERROR;
}

template <class Function>
std::pair<std::string, GLADapiproc> replacing(const char* name, Function* function) {
  return {name, reinterpret_cast<GLADapiproc>(function)};
}

/// `Tag` makes one copy per function.
template <class Tag, class Result, class... Arguments>
std::pair<std::string, GLADapiproc> fallible(const char* name, Tag /*tag*/, Result (* /*type*/)(Arguments...)) {
  static const std::string kName = name;
  return replacing(
      name, +[](Arguments... arguments) {
        return fails(kName) ? Result() : original<Result (*)(Arguments...)>(kName)(arguments...);
      });
}
#define FALLIBLE(name) \
  fallible(            \
      #name, [] {}, decltype(glad_##name){})

GLADapiproc lookUp(const std::string& name, GLADloadfunc realLoader) {
  static const std::map<std::string, GLADapiproc> kMocks{replacing("eglQueryDevicesEXT", queryDevices),
                                                         replacing("eglGetPlatformDisplayEXT", getDisplay),
                                                         replacing("eglCreateContext", createContext),
                                                         replacing("eglMakeCurrent", makeCurrent),
                                                         replacing("glGetString", getString),
                                                         replacing("glGetIntegerv", getInteger),
                                                         replacing("glGetError", getError),
                                                         replacing("glGetGraphicsResetStatusARB", getResetStatus),
                                                         FALLIBLE(glBindImageTexture),
                                                         FALLIBLE(glBufferData),
                                                         FALLIBLE(glBufferSubData),
                                                         FALLIBLE(glClearBufferData),
                                                         FALLIBLE(glClearBufferfv),
                                                         FALLIBLE(glClearBufferiv),
                                                         FALLIBLE(glClientWaitSync),
                                                         FALLIBLE(glCopyBufferSubData),
                                                         FALLIBLE(glDispatchCompute),
                                                         FALLIBLE(glDrawArraysInstanced),
                                                         FALLIBLE(glFramebufferTexture2D),
                                                         FALLIBLE(glGetBufferSubData),
                                                         FALLIBLE(glGetQueryiv),
                                                         FALLIBLE(glGetQueryObjectui64v),
                                                         FALLIBLE(glGetTextureSubImage),
                                                         FALLIBLE(glMemoryBarrier),
                                                         FALLIBLE(glReadPixels),
                                                         FALLIBLE(glTexSubImage2D),
                                                         FALLIBLE(glViewport)};
  real[name] = realLoader(name.c_str());
  const bool aboutDevices = name == "eglQueryDevicesEXT" || name == "eglGetPlatformDisplayEXT";
  return kMocks.contains(name) && !(aboutDevices && devices.empty()) ? kMocks.at(name) : real[name];
}

template <class Function>
Function next(Function /*ours*/, const char* name) {
  return reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
}

}  // namespace

GLADapiproc eglGetProcAddress(const char* name) {
  static void* const kLibrary = dlopen(REAL_EGL, RTLD_LAZY);
  return lookUp(name, reinterpret_cast<GLADloadfunc>(dlsym(kLibrary, "eglGetProcAddress")));
}

GLFWglproc glfwGetProcAddress(const char* name) { return lookUp(name, next(glfwGetProcAddress, "glfwGetProcAddress")); }

GLFWwindow* glfwCreateWindow(int width, int height, const char* title, GLFWmonitor* monitor, GLFWwindow* fraction) {
  const std::string request = setting("DRI_PRIME") + setting("__GLX_VENDOR_LIBRARY_NAME");
  std::fprintf(stderr, "mock: a window on '%s'\n", request.c_str());
  if (!request.empty() && !setting("MOCK_NO_OFFLOAD").empty()) return nullptr;
  lost = resetReported = false;
  return next(glfwCreateWindow, "glfwCreateWindow")(width, height, title, monitor, fraction);
}

void glfwWindowHint(int hint, int value) {
  if (hint == GLFW_CONTEXT_ROBUSTNESS) toldOfResets = value == GLFW_LOSE_CONTEXT_ON_RESET;
  next(glfwWindowHint, "glfwWindowHint")(hint, value);
}

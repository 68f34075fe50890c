#include "gl/context.hpp"

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "gl/egl.hpp"
#include "gl/window.hpp"

namespace brownian::gl {
namespace {

/// The system chooses its GPU, so `wanted` can only be refused.
std::unique_ptr<Context> hiddenWindow(std::string_view wanted) {
  auto window = std::make_unique<Window>(Window::Hidden{});
  chooseAdapter(std::array{window->describe()}, wanted);
  return window;
}

std::vector<Adapter> hiddenWindowAdapters() { return {hiddenWindow({})->describe()}; }

/// If both fail the first error stands, since EGL is the route that needs no display.
template <class Result, class... Arguments>
Result eitherOf(Result (*first)(Arguments...), Result (*second)(Arguments...), Arguments... arguments) {
  try {
    return first(arguments...);
  } catch (const MachineError& error) {
    try {
      return second(arguments...);
    } catch (const MachineError&) {
      throw MachineError("{}", error.what());
    }
  }
}

}  // namespace

void requestFloatFiltering() {
  if (std::getenv("GALLIVM_PERF") == nullptr) platform::setEnvironment("GALLIVM_PERF", "no_aos_sampling");
}

Adapter Context::describe() const {
  const auto text = [&](GLenum name) -> std::string {
    const GLubyte* answer = reinterpret_cast<PFNGLGETSTRINGPROC>(loader()("glGetString"))(name);
    return answer != nullptr ? reinterpret_cast<const char*>(answer) : "";
  };
  const auto number = reinterpret_cast<PFNGLGETINTEGERVPROC>(loader()("glGetIntegerv"));
  std::array<int, 2> version{};
  number(GL_MAJOR_VERSION, &version[0]);
  number(GL_MINOR_VERSION, &version[1]);
  return {text(GL_RENDERER), text(GL_VERSION), version >= kVersions[0]};
}

#ifdef BROWNIAN_EGL
std::unique_ptr<Context> headlessContext(std::string_view wanted) { return eitherOf(eglContext, hiddenWindow, wanted); }
std::vector<Adapter> headlessAdapters() { return eitherOf(eglAdapters, hiddenWindowAdapters); }
#else
std::unique_ptr<Context> headlessContext(std::string_view wanted) { return hiddenWindow(wanted); }
std::vector<Adapter> headlessAdapters() { return hiddenWindowAdapters(); }
#endif

}  // namespace brownian::gl
